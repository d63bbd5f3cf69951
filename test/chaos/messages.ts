// What a bank sends, drawn by chance. Much of it is rightly refused or has to wait.
import { addDays, type IsoDate } from '../../domain/dates';
import { businessDayOnOrAfter, nextBusinessDay } from '../../domain/day/calendar';
import type { TemplateName } from '../../messages/templates';
import type { Chance } from '../bench/chance';
import { type Bank, ISINS } from './world';

interface Draw {
  chance: Chance;
  bank: Bank;
  id: string;
  today: IsoDate;
}

type Choice = [template: TemplateName, fields: object];

/** Marks the files that only demobilise. Others may lower a value whatever the cover. */
export const DEMOBILISING_FILE = 'OUT-';

export const offerOf = (date: IsoDate): { event: string; isin: string } => ({
  event: `OFFER-${date}`,
  isin: ISINS[0] ?? '',
});
export const meetingOf = (date: IsoDate): { event: string; isin: string } => ({
  event: `MEETING-${date}`,
  isin: ISINS[2] ?? '',
});

const thousands = ({ chance }: Draw, most: number): string => `${chance.between(1, most)}000`;

function instruct(draw: Draw, direction: 'receive' | 'deliver', most: number, fields = {}): Choice {
  const { chance, bank, id: reference, today } = draw;
  const mobilised = bank.instructions.filter((each) => each.direction === 'receive');
  const isin =
    direction === 'deliver' && mobilised.length > 0 ? chance.pick(mobilised).isin : chance.pick(ISINS);
  const date = chance.percent(90)
    ? today
    : chance.percent(80)
      ? nextBusinessDay(today)
      : businessDayOnOrAfter(addDays(today, 14));
  bank.instructions.push({ reference, direction, isin });
  return [
    direction === 'receive' ? 'mobilise' : 'demobilise',
    { isin, quantity: thousands(draw, most), date, ...fields },
  ];
}

function mobiliseClaim(draw: Draw): Choice {
  const { id, bank, chance } = draw;
  bank.claims.push(id);
  const instructions = [
    { type: 'CCR', claim: id, debtor: id, amount: thousands(draw, 900) },
    { type: 'RR', debtor: id, defaultProbability: chance.pick(['0.05', '0.3']) },
    { type: 'MOB', claim: id },
  ];
  return ['claims', { instructions }];
}

function changeClaim(draw: Draw): Choice {
  const { id, bank, chance } = draw;
  const claim = chance.pick([...bank.claims, 'UNKNOWN']);
  return chance.percent(50)
    ? ['claims', { instructions: [{ type: 'CCOAU', claim, amount: thousands(draw, 900) }] }]
    : ['claims', { reference: DEMOBILISING_FILE + id, instructions: [{ type: 'DEMOB', claim }] }];
}

function cancel({ chance, bank }: Draw): Choice {
  const { reference, direction } = chance.pick([
    ...bank.instructions.slice(-4),
    { reference: 'UNKNOWN', direction: 'receive' },
  ]);
  return ['cancel', { reference, direction }];
}

function elect(draw: Draw): Choice {
  const { event } = offerOf(draw.today);
  draw.bank.elections.push({ of: draw.id, event });
  return ['elect', { event, quantity: thousands(draw, 50) }];
}

const WEIGHTED: [percent: number, choose: (draw: Draw) => Choice][] = [
  [38, (draw) => instruct(draw, 'receive', 1000)],
  [20, (draw) => instruct(draw, 'deliver', 900)],
  [5, (draw) => instruct(draw, 'deliver', 300, { otherAccount: draw.bank.otherAccount })],
  [6, cancel],
  [
    6,
    (draw) => [
      'marginal-lending',
      { amount: thousands(draw, 800 * (1 + Math.floor(draw.bank.instructions.length / 8))) },
    ],
  ],
  [2, (draw) => ['early-repayment', { operation: `MRO-${draw.today}`, amount: thousands(draw, 100) }]],
  [4, (draw) => ['credit-freezing', { amount: thousands(draw, 200 * (1 + draw.bank.instructions.length)) }]],
  [1, (draw) => ['maximum-credit-line', draw.chance.percent(50) ? { amount: thousands(draw, 5000) } : {}]],
  [6, mobiliseClaim],
  [5, changeClaim],
  [3, elect],
  [1, ({ bank }) => ['cancel-election', bank.elections.at(-1) ?? { of: 'UNKNOWN', event: 'UNKNOWN' }]],
  [2, (draw) => ['vote', { ...meetingOf(draw.today), quantity: thousands(draw, 50) }]],
  [1, ({ chance }) => ['report', { type: chance.pick(['colr.016', 'semt.002', 'semt.017']) }]],
];

const CHOOSERS = WEIGHTED.flatMap(([percent, choose]) => Array.from({ length: percent }, () => choose));

export const chooseMessage = (draw: Draw): Choice => draw.chance.pick(CHOOSERS)(draw);
