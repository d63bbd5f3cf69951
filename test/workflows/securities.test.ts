import { goesOn, rests, useScripts, waitsFor } from './script';

const play = useScripts();

const APPROVAL = { verdict: 'approved', user: 'ncb-de', reason: 'Known to us' };
const T2S_SETTLES = [waitsFor('T2S to settle it', 't2sAnswered'), rests('applyWhatHasArrived', 'settled')];

test('a mobilisation waits for its date, for a decision on each doubt, and for T2S', async () => {
  const result = await play('mobilisation', [
    rests('acceptOrReject', 'future-dated'),
    waitsFor('its settlement date', 'settlementDateReached'),
    goesOn('checkAgainOnItsDate', 'accepted'),
    ...[1, 2].flatMap(() => [
      rests('instructT2s', 'awaiting-decision'),
      waitsFor("the NCB's decision", 'ncbDecision', APPROVAL),
      goesOn('applyDecisionOfNcb', 'accepted', { decisions: [APPROVAL] }),
    ]),
    rests('instructT2s', 'instructed'),
    ...T2S_SETTLES,
  ]);
  expect(result).toEqual({ status: 'settled', decisions: [APPROVAL] });
});

test('a rejected instruction takes no further step, and says why', async () => {
  const rejected = rests('acceptOrReject', 'rejected', { why: ['S004'] });
  for (const type of ['mobilisation', 'demobilisation', 'transfer'])
    expect(await play(type, [rejected])).toEqual({ status: 'rejected', why: ['S004'] });
});

test('a demobilisation that falls short while CLM is asked goes back to wait for cover', async () => {
  await play('demobilisation', [
    goesOn('acceptOrReject', 'accepted'),
    goesOn('askNcbIfNeeded', 'accepted'),
    goesOn('takeValueOutOfPool', 'awaiting-credit-line'),
    rests('instructT2sOnceLineIsLowered', 'awaiting-credit-line'),
    waitsFor('CLM to lower the credit line', 'creditLineAnswered'),
    goesOn('instructT2sOnceLineIsLowered', 'accepted'),
    goesOn('askNcbIfNeeded', 'accepted'),
    rests('takeValueOutOfPool', 'awaiting-cover'),
    waitsFor('cover in the pool', 'coverImproved'),
    goesOn('takeValueOutOfPool', 'awaiting-credit-line'),
    rests('instructT2sOnceLineIsLowered', 'instructed'),
    ...T2S_SETTLES,
  ]);
});

test('a forged decision only makes it look, and the cut-off then ends it', async () => {
  const result = await play('demobilisation', [
    goesOn('acceptOrReject', 'accepted'),
    rests('askNcbIfNeeded', 'awaiting-decision'),
    waitsFor("the NCB's decision", 'ncbDecision', APPROVAL),
    rests('applyDecisionOfNcb', 'awaiting-decision'),
    waitsFor("the NCB's decision", 'cutOffReached'),
    rests('applyDecisionOfNcb', 'rejected'),
  ]);
  expect(result).toEqual({ status: 'rejected' });
});

test('a transfer settles without T2S', async () => {
  await play('transfer', [
    goesOn('acceptOrReject', 'accepted'),
    goesOn('askNcbIfNeeded', 'accepted'),
    goesOn('takeValueOutOfPool', 'awaiting-credit-line'),
    rests('transferOnceLineIsLowered', 'settled'),
  ]);
});

test('a run that begins anew passes over what has been done', async () => {
  await play('demobilisation', [
    goesOn('acceptOrReject', 'instructed'),
    rests('applyWhatHasArrived', 'settled'),
  ]);
  await play('mobilisation', [goesOn('acceptOrReject', 'settled'), rests('applyWhatHasArrived', 'settled')]);
});
