import { CORPORATE_ACTIONS } from '../../activities/corporate-actions/activities';
import { findsAwaited, findsDue, rests, useScripts } from './script';

const play = useScripts();

/** The review finds the first, each finds the next, and the last finds nothing. */
const inTurn = (status, ...steps) =>
  ['reviewEvent', ...steps].map((step, index) => findsDue(step, status, steps[index]));
const awaiting = (status, what, signal = 'csdNotified') => findsAwaited('reviewEvent', status, what, signal);

test('an offer notifies, collects elections, fixes entitlements, awaits confirmation and cash, pays and closes', async () => {
  const result = await play('corporateEvent', [
    ...inTurn('announced', 'notifyHolders', 'notifyHolders'),
    ...awaiting('announced', "the holders' elections", 'electionChanged'),
    ...inTurn('announced', 'passOnElections'),
    ...awaiting('announced', 'the end of its record date', 'businessDateChanged'),
    ...inTurn('entitled', 'fixEntitlements'),
    ...awaiting('entitled', "the CSD's confirmation"),
    ...awaiting('entitled', 'its cash in CLM', 'cashArrived'),
    ...inTurn('entitled', 'shareOut'),
    ...awaiting('entitled', "the NCB's decision on a mismatch", 'ncbDecision'),
    ...inTurn('entitled', 'shareOut', 'payHolders', 'closeEvent', 'releaseWhatWasElected'),
    rests('reviewEvent', 'completed'),
  ]);
  expect(result).toEqual({ status: 'completed' });
});

test('a holder who comes in the middle of a payout is notified first, and the payout then goes on', async () => {
  await play('corporateEvent', [
    ...inTurn('entitled', 'payHolders', 'notifyHolders', 'payHolders'),
    rests('reviewEvent', 'cancelled'),
  ]);
});

test('a meeting notifies, waits for votes and for its result, and frees what has voted', async () => {
  const script = [
    ...inTurn('announced', 'notifyHolders'),
    ...awaiting('announced', "the holders' votes", 'businessDateChanged'),
    ...inTurn('entitled', 'fixEntitlements'),
    ...awaiting('entitled', 'the result of the meeting'),
    ...inTurn('entitled', 'closeEvent', 'releaseWhatWasElected'),
    rests('reviewEvent', 'completed'),
  ];
  expect(await play('corporateEvent', script, { kind: 'meeting' })).toEqual({ status: 'completed' });
});

test.each(['action', 'meeting'])(
  'the round of an event of the kind %s has a place for every page',
  async (kind) => {
    const script = [
      ...inTurn('entitled', ...Object.keys(CORPORATE_ACTIONS.pages)),
      rests('reviewEvent', 'completed'),
    ];
    expect(await play('corporateEvent', script, { kind })).toEqual({ status: 'completed' });
  },
);
