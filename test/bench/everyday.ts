// The sandbox as a developer has it, with the demo world.
import { nextBusinessDay } from '../../domain/day/calendar';
import { withBareWorkflow } from './baselines';
import { claimsTable, xmlPages } from './claim-files';
import { FIRST_DAY } from './eurosystem';
import { type Effort, figure, type Figure, median, othersReads } from './figure';
import { inSandbox, type Sandbox } from './sandbox';
import { millisecondsOfEach, progress } from './timing';
import { load, watched } from './whole-system';

const [DAYS_A_SAMPLE, DAYS_A_YEAR, EVENTS_A_DAY] = [7, 250, 8];

/** Returns what moves it on by some days, and gives their median in seconds. */
function calendarOf(sandbox: Sandbox): { today: () => string; pass: (days: number) => Promise<number> } {
  let date = FIRST_DAY;
  return {
    today: () => date,
    pass: async (days) =>
      median(
        await millisecondsOfEach(days, () => sandbox.moveClock(`${(date = nextBusinessDay(date))}T08:00`)),
      ) / 1000,
  };
}

export function measureEveryday({ scale }: Effort): Promise<Figure[]> {
  progress('The demo world');
  return inSandbox(FIRST_DAY, async (sandbox) => {
    const warmStart = await sandbox.restart();
    const calendar = calendarOf(sandbox);
    const day = await calendar.pass(DAYS_A_SAMPLE);
    const bare = await withBareWorkflow(sandbox, async (run) =>
      median(await millisecondsOfEach(DAYS_A_SAMPLE * EVENTS_A_DAY, run)),
    );

    const [nova, claims, date] = [sandbox.as('nova-a2a'), 100_000 * scale, calendar.today()];
    const table = await load(sandbox, 'alfa-a2a', 'credit-claims', claimsTable(claims, 'DE-ALFA-CC1', date));
    const pages = xmlPages(claims, date);
    const xml = await watched(sandbox, async () => {
      for (const page of pages) await nova.request('POST', '/a2a/messages', page);
      await sandbox.moveClock();
    });
    const { total } = await nova.call<{ total: number }>('GET', '/claims?status=mobilised&limit=1');
    if (total !== claims) throw new Error(`Only ${total} of ${claims} claims are mobilised`);
    return [
      figure('A warm sandbox start', warmStart, 's', null, { under: 10 }),
      figure('A sandbox day, against eight bare workflows', day, 's', (bare * EVENTS_A_DAY) / 1000, {
        atMostTimes: 1.5,
      }),
      figure(`An XML file of ${claims} claims, against their table`, xml.seconds, 's', table.seconds, {
        atMostTimes: 2.5,
      }),
      othersReads('that file', xml.reads),
    ];
  });
}

export function measureYear(): Promise<Figure[]> {
  progress('A year');
  return inSandbox(FIRST_DAY, async (sandbox) => {
    const calendar = calendarOf(sandbox);
    const first = await calendar.pass(DAYS_A_SAMPLE);
    await calendar.pass(DAYS_A_YEAR - 2 * DAYS_A_SAMPLE);
    return [
      figure(
        'The last of 250 sandbox days, against the first',
        await calendar.pass(DAYS_A_SAMPLE),
        's',
        first,
        { atMostTimes: 1.2 },
      ),
    ];
  });
}
