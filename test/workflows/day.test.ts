import { goesOn, useScripts } from './script';

const play = useScripts();

test.each([
  [
    'startOfDay',
    [
      'archiveTheDay',
      'changeBusinessDate',
      'applyWaitingFeeds',
      'revalueAndAccrue',
      'wakeFutureDatedInstructions',
      'wakeClaimsAndEvents',
      'sendCollateralData',
    ],
  ],
  ['settlement', ['settleOperations']],
  ['relocation', []],
  ['marginCash', ['takeMarginCash']],
  ['securitiesCutOff', ['wakeUncoveredInstructions', 'closeClaimsAndTriparty']],
  ['operationsCutOff', ['closeOpenMarketOperations']],
  ['marginalLendingCutOff', []],
  ['endOfDay', ['alertConcentrations', 'alertUnmatchedPayments', 'sendSubscribedReports']],
])('%s takes its stages in order, and is announced last', async (type, stages) => {
  const script = [...stages.map((stage) => goesOn(stage, 'running')), goesOn('finishEvent', 'done')];
  expect(await play(type, script)).toEqual({ status: 'done' });
});

test.each([
  ['revaluation', 'revaluePools'],
  ['allotments', 'settleAllotments'],
  ['collateralData', 'sendCollateralDataAgain'],
])('%s goes on for as long as there is a page, and adds up their counts', async (type, page) => {
  const script = [
    goesOn(page, 'running', { more: 'P50', counts: { pools: 50 } }),
    goesOn(page, 'done', { counts: { pools: 7 } }),
  ];
  expect(await play(type, script)).toEqual({ status: 'done', counts: { pools: 57 } });
});
