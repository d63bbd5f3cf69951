import { ECMS_BIC } from '../../domain/access/parties';
import {
  type ClaimInstruction,
  type Counters,
  type FilePage,
  type GivenObligor,
  type GivenTerms,
  INSTRUCTION_TYPES,
  type InstructionType,
} from '../../domain/claims/instruction';
import type { IsoDate } from '../../domain/dates';
import { writeHeader } from '../gateway/header';
import { contentHash } from '../gateway/message';
import { readDate, readDecimal, readFlag, readPagination, refuseValue } from '../values';
import type { XmlElement } from '../xml/element';
import { parseXml } from '../xml/parse';
import { writeXml } from '../xml/write';

export const CLAIMS_FILE = 'colr.xxx.creditclaimsfile';

export const COUNTER_NAMES: Record<InstructionType, string> = {
  CCR: 'NbOfCCR',
  CCU: 'NbOfCCU',
  CCOAU: 'NbOfCCOAU',
  RR: 'NbOfRR',
  RU: 'NbOfRU',
  MOB: 'NbOfMob',
  DEMOB: 'NbOfDemob',
};

export interface ClaimsPage extends FilePage {
  reference: string;
  riadCode: string;
  isLast: boolean;
  /** It has a name that only the real system has, so it gets that report. */
  hasRealNames: boolean;
  instructions: ClaimInstruction[];
}

/** An instruction's fields come in any order, and a large file has a million of them, so each is looked up once. */
type Fields = Partial<Record<string, XmlElement>>;

function fieldsOf({ children }: XmlElement): Fields {
  const fields: Fields = {};
  for (const child of children) fields[child.name] = child;
  return fields;
}

function readObligor(element: XmlElement | undefined): GivenObligor | undefined {
  if (!element) return undefined;
  const { Id, Nm, Ctry, Riad } = fieldsOf(element);
  return { id: Id?.text ?? '', name: Nm?.text, country: Ctry?.text, riadCode: Riad?.text };
}

/** Each real name, with ours for the same thing. */
const REAL_NAMES = {
  DbtrRef: 'Dbtr',
  GrtrRef: 'Guarntr',
  OblgRef: 'Oblgr',
  DfltProb: 'DfltPrblty',
  SfkpgAcct: 'AcctId',
};
const OTHER_REAL_NAMES = [
  'CdtrRiad',
  'DbtrName',
  'GrtrName',
  'OblgName',
  'CdtAssSysCd',
  'RatingTp',
  'RatingDt',
  'RatingValidityDt',
];
const isRealName = ({ name }: XmlElement): boolean => name in REAL_NAMES || OTHER_REAL_NAMES.includes(name);

const readFlatObligor = (
  id: XmlElement | undefined,
  name: XmlElement | undefined,
): GivenObligor | undefined => id && { id: id.text, name: name?.text };

/** What the schema cannot say of an instruction whose fields come in any order. */
function checkNames(element: XmlElement, fields: Fields, riadCode: string): void {
  for (const [real, ours] of Object.entries(REAL_NAMES))
    if (fields[real] && fields[ours]) refuseValue(element, `has both ${real} and ${ours}`);
  for (const party of ['Dbtr', 'Grtr', 'Oblg'])
    if (fields[`${party}Name`] && !fields[`${party}Ref`])
      refuseValue(element, `has ${party}Name without ${party}Ref`);
  if (element.name === 'Rru' && !fields.Oblgr && !fields.OblgRef)
    refuseValue(element, 'has neither Oblgr nor OblgRef');
  if (fields.CdtrRiad && fields.CdtrRiad.text !== riadCode)
    refuseValue(element, "has a CdtrRiad that is not the file's CptyRiad");
}

/** The real code lists are unknown, so whatever is not a clear no counts as a yes. That gives the higher haircut. */
const saysYes = (flag: XmlElement | undefined): boolean | undefined =>
  flag && !/^(n|no|false|0)$/i.test(flag.text.trim());

function readTerms(fields: Fields): GivenTerms {
  const { OutstdAmt, MaturityDt, IntrstRtTp, OriginationDt } = fields;
  return {
    outstanding: OutstdAmt && readDecimal(OutstdAmt).toFixed(),
    currency: OutstdAmt?.attributes.Ccy,
    maturityDate: MaturityDt && readDate(MaturityDt),
    interestType: IntrstRtTp && (IntrstRtTp.text === 'FIXD' ? 'fixed' : 'floating'),
    isCapped: saysYes(fields.CapIndicator),
    resetsSlowly: saysYes(fields.ResetPerMorOneY),
    subordinated: fields.Subord && readFlag(fields.Subord),
    governingLaw: fields.GovLawCtryCd?.text,
    debtor: readObligor(fields.Dbtr) ?? readFlatObligor(fields.DbtrRef, fields.DbtrName),
    guarantor: readObligor(fields.Guarntr) ?? readFlatObligor(fields.GrtrRef, fields.GrtrName),
    particulars: {
      contractNumber: fields.CCCNum?.text,
      loanType: fields.LoanTp?.text,
      originationDate: OriginationDt && readDate(OriginationDt),
      negativeCashFlow: fields.NegCashFlw && readFlag(fields.NegCashFlw),
      setOffRisk: fields.SetOffRiskInd && readFlag(fields.SetOffRiskInd),
      observedAgentId: fields.OaId?.text,
      contractId: fields.ContractId?.text,
      instrumentId: fields.InstrmntId?.text,
    },
  };
}

function readInstruction(element: XmlElement, fileDate: IsoDate, riadCode: string): ClaimInstruction {
  const fields = fieldsOf(element);
  checkNames(element, fields, riadCode);
  const probability = fields.DfltPrblty ?? fields.DfltProb;
  const date = fields.UpdateDt ?? fields.SttlmDt;
  return {
    type: fields.OpeTp?.text as InstructionType,
    id: fields.InstrId?.text ?? '',
    date: date ? readDate(date) : fileDate,
    reference: fields.CCRef?.text,
    claimId: fields.ECMSCCId?.text,
    account: (fields.AcctId ?? fields.SfkpgAcct)?.text,
    terms: element.name === 'Ccru' ? readTerms(fields) : undefined,
    obligor: readObligor(fields.Oblgr) ?? readFlatObligor(fields.OblgRef, fields.OblgName),
    defaultProbabilityPercent: probability && readDecimal(probability).toFixed(),
    ratingSystem: fields.CdtAssSysCd?.text,
    ratedUntil: fields.RatingValidityDt && readDate(fields.RatingValidityDt),
  };
}

export function readClaimsPage(document: XmlElement): ClaimsPage {
  const header = document.get('CrdtClms/GrpHdr');
  const date = readDate(header.get('SttlmDt'));
  const instructions = document
    .get('CrdtClms')
    .children.filter((child) => child !== header)
    .map((child) => readInstruction(child, date, header.get('CptyRiad').text));
  const counters = (count: (type: InstructionType) => number): Counters =>
    Object.fromEntries(INSTRUCTION_TYPES.map((type) => [type, count(type)])) as Counters;
  return {
    reference: header.get('MsgId').text,
    riadCode: header.get('CptyRiad').text,
    hasRealNames: document.get('CrdtClms').children.some(({ children }) => children.some(isRealName)),
    ...readPagination(header.get('MsgPgntn')),
    stated: counters((type) => Number(header.get(COUNTER_NAMES[type]).text)),
    counted: counters((type) => instructions.filter((each) => each.type === type).length),
    instructions,
  };
}

/** Banks keep these files without a header. The one made up here is the same for every resend of the same content. */
export function headerForClaimsPage(document: XmlElement, sender: string): XmlElement {
  const header = {
    from: sender,
    to: ECMS_BIC,
    ncb: null,
    type: CLAIMS_FILE,
    createdAt: new Date().toISOString(),
  };
  return parseXml(
    Buffer.from(writeXml('AppHdr', writeHeader({ ...header, id: contentHash(document).slice(0, 32) }))),
  );
}
