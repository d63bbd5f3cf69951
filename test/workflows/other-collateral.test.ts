import { findsAwaited, findsDue, goesOn, rests, useScripts, waitsFor } from './script';

const play = useScripts();

test('a claims file applies its batches, asks the NCB, waits for CLM, and reports each time that it rests', async () => {
  const due = (step, next) => findsDue(step, 'processing', next);
  const result = await play('claimFile', [
    ...findsAwaited('reviewClaimFile', 'processing', 'an earlier file of the same bank', 'earlierFileEnded'),
    due('reviewClaimFile', 'applyClaimInstructions'),
    due('applyClaimInstructions', 'applyClaimInstructions'),
    due('applyClaimInstructions', 'askNcbAboutClaims'),
    due('askNcbAboutClaims'),
    due('reviewClaimFile', 'reportOnClaims'),
    ...findsAwaited('reportOnClaims', 'awaiting-decision', "the NCB's decision", 'ncbDecision'),
    due('reviewClaimFile', 'applyDecisionOnClaims'),
    due('applyDecisionOnClaims', 'applyClaimInstructions'),
    due('applyClaimInstructions', 'releaseClaimsOnceLineIsLowered'),
    ...findsAwaited(
      'releaseClaimsOnceLineIsLowered',
      'awaiting-credit-line',
      'CLM to lower the credit line',
      'creditLineAnswered',
    ),
    due('reviewClaimFile', 'releaseClaimsOnceLineIsLowered'),
    due('releaseClaimsOnceLineIsLowered', 'reportOnClaims'),
    rests('reportOnClaims', 'done', { standing: { total: 3, settled: 2, rejected: 1 } }),
  ]);
  expect(result).toEqual({ status: 'done', counts: { total: 3, settled: 2, rejected: 1 } });
});

test('a claims file that has ended only looks', async () => {
  expect(await play('claimFile', [rests('reviewClaimFile', 'done')])).toEqual({ status: 'done' });
});

test('a triparty decrease waits for the NCB, for cover, for CLM, and for the agent', async () => {
  await play('tripartyDecrease', [
    rests('checkDecrease', 'awaiting-decision'),
    waitsFor("the NCB's decision", 'ncbDecision'),
    goesOn('applyDecisionOnDecrease', 'awaiting-credit-line'),
    goesOn('approveOnceLineIsLowered', 'awaiting-cover'),
    rests('takeDecreaseOutOfPool', 'awaiting-cover'),
    waitsFor('cover in the pool', 'coverImproved'),
    goesOn('takeDecreaseOutOfPool', 'awaiting-credit-line'),
    rests('approveOnceLineIsLowered', 'approved'),
    waitsFor('the agent to report it', 'agentReported'),
    rests('seeReportOfAgent', 'settled'),
  ]);
  expect(await play('tripartyDecrease', [rests('checkDecrease', 'rejected')])).toEqual({
    status: 'rejected',
  });
});
