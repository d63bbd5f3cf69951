// The movements of an option in seev.031. What cannot be read counts as not named, so a notice is never refused for it.
import type { OptionMovements } from '../../domain/corporate-actions/event';
import type { IsoDate } from '../../domain/dates';
import { ISIN_PATTERN } from '../../domain/securities/asset';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';

const PERCENT = /^(100(\.0*)?|\d{1,2}(\.\d{0,10})?)$/;

function matching(text: string | undefined, pattern: RegExp): string | null {
  return text !== undefined && pattern.test(text.trim()) ? text.trim() : null;
}

const currenciesIn = ({ attributes, children }: XmlElement): string[] => [
  ...(attributes.Ccy === undefined ? [] : [attributes.Ccy]),
  ...children.flatMap(currenciesIn),
];

/** The currency of the option goes before those of amounts and prices, which may be converted into it. */
function currenciesOf(option: XmlElement, flow: XmlElement): (string | null)[] {
  const stated = flow.textAt('FXDtls/QtdCcy') ?? option.textAt('CcyOptn');
  const named = stated === undefined ? currenciesIn(flow) : [stated];
  return named.length === 0 ? [null] : named.map((each) => matching(each, /^[A-Z]{3}$/));
}

export function readOptionMovements(option: XmlElement): OptionMovements | undefined {
  const [securities, cash] = [option.all('SctiesMvmntDtls'), option.all('CshMvmntDtls')];
  if (securities.length + cash.length === 0) return undefined;
  const isCredit = (movement: XmlElement): boolean => movement.textAt('CdtDbtInd')?.trim() === 'CRDT';
  const debit = securities.find((movement) => !isCredit(movement));
  return {
    takenPercent: debit ? (matching(debit.textAt('RateDtls/AplblRate/Rate'), PERCENT) ?? '100') : null,
    paidIn: cash.filter(isCredit).flatMap((flow) => currenciesOf(option, flow)),
    newSecurities: securities
      .filter(isCredit)
      .map((credit) => matching(credit.textAt('SctyDtls/FinInstrmId/ISIN'), ISIN_PATTERN)),
  };
}

export function writeOptionMovements(
  isin: string,
  paymentDate: IsoDate | null,
  { takenPercent, paidIn, newSecurities }: OptionMovements,
): XmlContent {
  const DtDtls = { PmtDt: paymentDate === null ? { DtCd: { Cd: 'UKWN' } } : { Dt: { Dt: paymentDate } } };
  const movement = (ISIN: string | null, CdtDbtInd: string): XmlContent => ({
    SctyDtls: { FinInstrmId: { ISIN } },
    CdtDbtInd,
    DtDtls,
  });
  const debits =
    takenPercent === null
      ? []
      : [{ ...movement(isin, 'DBIT'), RateDtls: { AplblRate: { Rate: takenPercent } } }];
  return {
    SctiesMvmntDtls: [...debits, ...newSecurities.map((each) => movement(each, 'CRDT'))],
    CshMvmntDtls: paidIn.map(() => ({ CdtDbtInd: 'CRDT', DtDtls })),
  };
}
