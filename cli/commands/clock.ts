import type { EventView } from '../../api/day/routes';
import type { ClockView } from '../../api/day/sandbox-clock';
import { required } from '../../domain/collections';
import { addDays, berlinDate, parseMoment } from '../../domain/dates';
import { printDate, printMoment, type Style } from '../../domain/typing/styles';
import { ApiClient, type ClientOptions } from '../api-client';
import { typed, type Styled } from '../options';
import { formatTable } from '../table';

/** A request stays well within the time that an HTTP client waits. */
const DAYS_A_REQUEST = 7;

const CLOCK = '/api/v1/sandbox/clock';

/** The API's own form goes as it is, since it may have an offset. */
const momentOf = (text: string): string => (parseMoment(text) ? text : typed('time', text, 'The time'));

async function moveTo(client: ApiClient, to: string, style: Style): Promise<void> {
  const target = required(parseMoment(to), 'A moment that has been read');
  const { now } = await client.json<ClockView>('GET', CLOCK);
  for (
    let stop = addDays(now.slice(0, 10), DAYS_A_REQUEST);
    stop < berlinDate(target);
    stop = addDays(stop, DAYS_A_REQUEST)
  ) {
    const reached = await client.json<ClockView>('POST', CLOCK, { to: stop });
    console.error(`${printMoment(reached.now, style)}...`);
  }
  await client.json('POST', CLOCK, { to });
}

export async function clock(to: string | undefined, options: ClientOptions & Styled): Promise<void> {
  const { style } = options;
  const client = ApiClient.from(options);
  if (to !== undefined) await moveTo(client, momentOf(to), style);
  const { now, businessDate, events } = await client.json<ClockView & { events: EventView[] }>(
    'GET',
    '/api/v1/day',
  );
  const today = events.filter((event) => event.businessDate === businessDate);
  const rows = today.map(({ at, name, status, progress }) => [
    printMoment(at, style),
    name,
    `${status} ${progress.stage ?? ''}`,
  ]);
  console.log(
    `It is ${printMoment(now, style)} in Berlin. The business date is ${printDate(businessDate, style)}.\n\n${formatTable(rows)}`,
  );
}
