import { ECMS_BIC } from '../../domain/access/parties';
import {
  INSTRUCTION_TYPES,
  type ClaimInstruction,
  type Counters,
  type FilePage,
  type GivenObligor,
  type GivenTerms,
  type InstructionType,
} from '../../domain/claims/instruction';
import type { IsoDate } from '../../domain/dates';
import { writeHeader } from '../gateway/header';
import { contentHash } from '../gateway/message';
import { readDate, readDecimal, readFlag, readPagination } from '../values';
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

function readTerms(fields: Fields): GivenTerms {
  const { OutstdAmt, MaturityDt, IntrstRtTp, OriginationDt } = fields;
  return {
    outstanding: OutstdAmt && readDecimal(OutstdAmt).toFixed(),
    currency: OutstdAmt?.attributes.Ccy,
    maturityDate: MaturityDt && readDate(MaturityDt),
    interestType: IntrstRtTp && (IntrstRtTp.text === 'FIXD' ? 'fixed' : 'floating'),
    subordinated: fields.Subord && readFlag(fields.Subord),
    governingLaw: fields.GovLawCtryCd?.text,
    debtor: readObligor(fields.Dbtr),
    guarantor: readObligor(fields.Guarntr),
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

function readInstruction(element: XmlElement, fileDate: IsoDate): ClaimInstruction {
  const fields = fieldsOf(element);
  const date = fields.UpdateDt ?? fields.SttlmDt;
  return {
    type: fields.OpeTp?.text as InstructionType,
    id: fields.InstrId?.text ?? '',
    date: date ? readDate(date) : fileDate,
    reference: fields.CCRef?.text,
    claimId: fields.ECMSCCId?.text,
    account: fields.AcctId?.text,
    terms: element.name === 'Ccru' ? readTerms(fields) : undefined,
    obligor: readObligor(fields.Oblgr),
    defaultProbabilityPercent: fields.DfltPrblty && readDecimal(fields.DfltPrblty).toFixed(),
  };
}

export function readClaimsPage(document: XmlElement): ClaimsPage {
  const header = document.get('CrdtClms/GrpHdr');
  const date = readDate(header.get('SttlmDt'));
  const instructions = document
    .get('CrdtClms')
    .children.filter((child) => child !== header)
    .map((child) => readInstruction(child, date));
  const counters = (count: (type: InstructionType) => number): Counters =>
    Object.fromEntries(INSTRUCTION_TYPES.map((type) => [type, count(type)])) as Counters;
  return {
    reference: header.get('MsgId').text,
    riadCode: header.get('CptyRiad').text,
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
