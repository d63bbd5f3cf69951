// The sandbox as a developer has it, with the demo world.
import { nextBusinessDay } from '../../domain/day/calendar';
import { xmlPages } from './claim-files';
import { FIRST_DAY } from './eurosystem';
import { figure, type Figure, median } from './figure';
import { inSandbox } from './sandbox';
import { millisecondsOfEach, progress, secondsOf } from './timing';

const DAYS = 21;

export function measureEveryday(scale: number): Promise<Figure[]> {
  progress('The demo world');
  return inSandbox(FIRST_DAY, async (sandbox) => {
    const warmStart = await sandbox.restart();
    let date = FIRST_DAY;
    const days = await millisecondsOfEach(DAYS, () =>
      sandbox.moveClock(`${(date = nextBusinessDay(date))}T08:00`),
    );

    const [nova, claims] = [sandbox.as('nova-a2a'), 100_000 * scale];
    const pages = xmlPages(claims, date);
    const seconds = await secondsOf(async () => {
      for (const page of pages) await nova.request('POST', '/a2a/messages', page);
      await sandbox.moveClock();
    });
    const { total } = await nova.call<{ total: number }>('GET', '/claims?status=mobilised&limit=1');
    if (total !== claims) throw new Error(`Only ${total} of ${claims} claims are mobilised`);
    return [
      figure('A warm sandbox start', warmStart, 's', null, { under: 10 }),
      figure(`An ordinary sandbox day, median of ${DAYS}`, median(days) / 1000, 's', null, { under: 3 }),
      figure(`An XML file of ${claims} claims of one bank`, seconds, 's', null, { under: 30 }),
    ];
  });
}
