import { groupBy } from '../collections';
import { berlinTimestamp } from '../dates';
import { Decimal, sum } from '../money';
import { ELECTION_RULES as RULES, type Refusal, refusal } from '../rules';
import type { EventTerms } from './event';

/** What a holder has asked for, as far as the event's terms have a say in it. */
export interface Choice {
  option: string;
  /** ISO's code, where it gives one. */
  optionType?: string | undefined;
  isin?: string | undefined;
  /** What it casts on each resolution that it names. Null stands for the whole balance. */
  cast?: { resolution: string; quantities: (Decimal | null)[] }[] | undefined;
}

export function* checkDeadline(
  { options, deadline: last }: EventTerms,
  chosen: string,
  now: Date,
): Iterable<Refusal> {
  const own = options.find(({ number }) => number === chosen)?.deadline;
  const deadline = own === undefined ? last : new Date(own);
  if (deadline && now >= deadline)
    yield refusal(RULES.inTime, `The deadline was ${berlinTimestamp(deadline)}`);
}

function* checkOption(
  { options }: EventTerms,
  { option: chosen, optionType = 'OTHR' }: Choice,
  quantity: Decimal,
): Iterable<Refusal> {
  const option = options.find(({ number }) => number === chosen);
  if (!option || option.status) {
    yield refusal(
      RULES.option,
      option ? `Option ${chosen} is ${option.status ?? ''}` : `There is no option ${chosen}`,
    );
    return;
  }
  const { type, minimum, maximum, multiple } = option;
  // A notice's proprietary type is kept as OTHR, and says nothing either.
  if (optionType !== 'OTHR' && type !== 'OTHR' && optionType !== type)
    yield refusal(RULES.optionAgrees, `Option ${chosen} is ${type}, not ${optionType}`);
  const given = quantity.toFixed();
  if (minimum !== undefined && quantity.lt(minimum))
    yield refusal(RULES.terms, `${given} is below the minimum of ${minimum}`);
  if (maximum !== undefined && quantity.gt(maximum))
    yield refusal(RULES.terms, `${given} is above the maximum of ${maximum}`);
  if (multiple !== undefined && new Decimal(multiple).gt(0) && !quantity.mod(multiple).isZero())
    yield refusal(RULES.terms, `${given} is not a multiple of ${multiple}`);
}

function* checkVotes({ options }: EventTerms, { cast = [] }: Choice, balance: Decimal): Iterable<Refusal> {
  for (const [resolution, lines] of groupBy(cast, (line) => line.resolution)) {
    const total = sum(lines.flatMap(({ quantities }) => quantities.map((quantity) => quantity ?? balance)));
    if (options.length > 0 && !options.some(({ number }) => number === resolution))
      yield refusal(RULES.votes, `The meeting has no resolution ${resolution}`);
    else if (total.gt(balance))
      yield refusal(
        RULES.votes,
        `${total.toFixed()} is cast on resolution ${resolution}, and the balance is ${balance.toFixed()}`,
      );
  }
}

export function* checkChoice(event: EventTerms, choice: Choice, quantity: Decimal): Iterable<Refusal> {
  const { reference, isin, participation, kind } = event;
  if ((choice.isin ?? isin) !== isin) yield refusal(RULES.option, `${reference} is about ${isin}`);
  if (participation === 'MAND') yield refusal(RULES.option, `${reference} is mandatory`);
  else yield* (kind === 'meeting' ? checkVotes : checkOption)(event, choice, quantity);
}
