import { daysBetween, type IsoDate } from '../dates';
import { CLAIM_RULES as RULES, refusal, type Refusal } from '../rules';
import { INSTRUCTION_TYPES, type ClaimInstruction, type FilePage } from './instruction';

const MOST_DAYS_AHEAD = 10;

/** Once the last page is in. The counters may count each page, or on every page the whole file. */
export function* checkPages(pages: FilePage[], last: number): Iterable<Refusal> {
  const numbers = new Set(pages.map(({ number }) => number));
  const missing = Array.from({ length: last }, (_, index) => index + 1).filter((each) => !numbers.has(each));
  if (missing.length > 0)
    yield refusal(
      RULES.allPages,
      `These pages are missing before the last: ${missing.slice(0, 20).join(', ')}`,
    );
  else if (numbers.size > last)
    yield refusal(RULES.allPages, `There are pages after the last, which is ${last}`);
  if (numbers.size !== last) return;

  for (const type of INSTRUCTION_TYPES) {
    const total = pages.reduce((sum, { counted }) => sum + counted[type], 0);
    const wrong = pages.find(({ stated, counted }) => stated[type] !== counted[type]);
    if (!wrong || pages.every(({ stated }) => stated[type] === total)) continue;
    const detail = `Page ${wrong.number} counts ${wrong.stated[type]} ${type}, and holds ${wrong.counted[type]}`;
    yield refusal(RULES.counters, detail);
  }
}

/** Judged as of the file's arrival. News about a loan is taken however late it comes; a pledge cannot be backdated. */
export function* checkDate(
  { type, date }: ClaimInstruction,
  { receivedOn, afterCutOff }: { receivedOn: IsoDate; afterCutOff: boolean },
): Iterable<Refusal> {
  if (date > receivedOn && daysBetween(receivedOn, date) > MOST_DAYS_AHEAD)
    yield refusal(RULES.horizon, `${date} is more than ${MOST_DAYS_AHEAD} days after ${receivedOn}`);
  if (type !== 'MOB' && type !== 'DEMOB') return;
  if (date < receivedOn) yield refusal(RULES.inTime, `${date} is before the business date ${receivedOn}`);
  if (date === receivedOn && afterCutOff) yield refusal(RULES.inTime, `The cut-off of ${date} has passed`);
}
