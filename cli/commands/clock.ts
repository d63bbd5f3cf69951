import type { EventView } from '../../api/day/routes';
import type { ClockView } from '../../api/day/sandbox-clock';
import { addDays, berlinDate, parseMoment } from '../../domain/dates';
import { ApiClient, type ClientOptions } from '../api-client';
import { formatTable } from '../table';
import { UserError } from '../user-error';

/** A request stays well within the time that an HTTP client waits. */
const DAYS_A_REQUEST = 7;

const CLOCK = '/api/v1/sandbox/clock';

const readable = (timestamp: string): string => timestamp.slice(0, 16).replace('T', ' ');

async function moveTo(client: ApiClient, to: string): Promise<void> {
  const target = parseMoment(to);
  if (!target)
    throw new UserError(`${to} is not a time like 2022-12-30T08:00, or a date, which means 08:00.`);
  const { now } = await client.json<ClockView>('GET', CLOCK);
  for (
    let stop = addDays(now.slice(0, 10), DAYS_A_REQUEST);
    stop < berlinDate(target);
    stop = addDays(stop, DAYS_A_REQUEST)
  ) {
    console.error(`${readable((await client.json<ClockView>('POST', CLOCK, { to: stop })).now)}...`);
  }
  await client.json('POST', CLOCK, { to });
}

export async function clock(to: string | undefined, options: ClientOptions): Promise<void> {
  const client = ApiClient.from(options);
  if (to !== undefined) await moveTo(client, to);
  const { now, businessDate, events } = await client.json<ClockView & { events: EventView[] }>(
    'GET',
    '/api/v1/day',
  );
  const today = events.filter((event) => event.businessDate === businessDate);
  const rows = today.map(({ at, name, status, progress }) => [
    readable(at),
    name,
    `${status} ${progress.stage ?? ''}`,
  ]);
  console.log(
    `It is ${readable(now)} in Berlin. The business date is ${businessDate}.\n\n${formatTable(rows)}`,
  );
}
