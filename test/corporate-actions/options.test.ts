import { takesValueOut } from '../../domain/corporate-actions/options';
import { readOptionMovements } from '../../messages/corporate-actions/option-movements';
import { parseXml } from '../../messages/xml/parse';

const cash = (inner = '', side = 'CRDT') =>
  `<CshMvmntDtls><CdtDbtInd>${side}</CdtDbtInd>${inner}</CshMvmntDtls>`;
const amount = (currency) => `<AmtDtls><EntitldAmt Ccy="${currency}">1</EntitldAmt></AmtDtls>`;
const security = (isin, side) =>
  `<SctiesMvmntDtls><SctyDtls><FinInstrmId><ISIN>${isin}</ISIN></FinInstrmId></SctyDtls><CdtDbtInd>${side}</CdtDbtInd></SctiesMvmntDtls>`;
const [ELIGIBLE, OTHER] = ['DE0000000017', 'DE0000000025'];
const DEBIT = security('DE0000000009', 'DBIT');

test.each([
  ['euro', 'TEND', 'CASH', `<CcyOptn>EUR</CcyOptn>${DEBIT}${cash()}`, false],
  ['an amount in euro', 'TEND', 'CASH', cash(amount('EUR')), false],
  ['dollars', 'TEND', 'CASH', DEBIT + cash(amount('USD')), true],
  ['euro and dollars', 'TEND', 'CASH', cash(amount('EUR')) + cash(amount('USD')), true],
  ['cash in no currency', 'TEND', 'CASH', DEBIT + cash(), true],
  ['euro that the holder pays', 'TEND', 'CASH', DEBIT + cash(amount('EUR'), 'DBIT'), true],
  ['an eligible security', 'EXOF', 'SECU', DEBIT + security(ELIGIBLE, 'CRDT'), false],
  ['another security', 'EXOF', 'SECU', DEBIT + security(OTHER, 'CRDT'), true],
  ['a security without an ISIN', 'EXOF', 'SECU', DEBIT + security('', 'CRDT'), true],
  ['terms that are not given', 'OTHR', 'OTHR', '', true],
  ['no action', 'TEND', 'NOAC', '', false],
  ['a coupon in dollars', 'INTR', 'CASH', cash(amount('USD')), false],
  ['a consent that takes the bond', 'CONS', 'CTEN', DEBIT + cash(amount('USD')), true],
])('whether an election for %s takes value out of the pool', (_, type, optionType, xml, expected) => {
  const movements = readOptionMovements(parseXml(Buffer.from(`<Option>${xml}</Option>`)));
  const option = { number: '001', type: optionType, isDefault: false, movements };
  const event = { kind: 'action', type, participation: 'VOLU', factors: null, options: [option] };
  expect(takesValueOut(event, option, (isin) => isin === ELIGIBLE)).toBe(expected);
});
