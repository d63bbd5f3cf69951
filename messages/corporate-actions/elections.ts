import { mapValues } from '../../domain/collections';
import type { Choice } from '../../domain/corporate-actions/election-checks';
import type { EventTerms } from '../../domain/corporate-actions/event';
import type { Decimal } from '../../domain/money';
import { MESSAGE_RULES } from '../../domain/rules';
import { FaultyMessage } from '../fault';
import { bodyOf, codeAt, decimalAt, elementAt, idAt } from '../fields';
import type { Draft } from '../gateway/message';
import { EVENT_TYPES } from '../guidelines/blocks';
import { valueTypeOf } from '../guidelines/value-types';
import { contentOf } from '../xml/content';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { eventIdsOf, meetingRefOf, type Named, readEventReference } from './notices';
import { answerTypeOf } from './releases';

export interface ElectionRequest extends Choice {
  event: string;
  account: string;
  /** An option's number; or a vote, where it is the same on every resolution. */
  option: string;
  /** Null for all that is available. */
  quantity: Decimal | null;
  singleReference?: string;
  /** The votes as the holder has written them. */
  votes?: XmlContent;
  /** What else of an election goes to the CSD as it came. */
  particulars?: Partial<Record<keyof typeof PARTICULARS, XmlContent[]>>;
  /** Its message's type, and what a refusal repeats of the meeting. */
  messageType?: string;
  meeting?: Pick<Named, 'type' | 'meetingTime'> | undefined;
}

const PARTICULARS = {
  owners: 'BnfclOwnrDtls',
  currency: 'CorpActnInstr/CcyOptn',
  conditional: 'CorpActnInstr/SctiesQtyOrInstdAmt/SctiesQty/CondlQty',
  executionDate: 'CorpActnInstr/ExctnReqdDtTm',
  rates: 'CorpActnInstr/RateAndAmtDtls',
  prices: 'CorpActnInstr/PricDtls',
  holderNumber: 'CorpActnInstr/ShrhldrNb',
  narrative: 'CorpActnInstr/AddtlInf',
  registration: 'AddtlInf',
};

/** Only what is valid, since a refusal repeats it. */
export function readMeeting(body: XmlElement): ElectionRequest['meeting'] {
  const [type = '', meetingTime = ''] = [body.textAt('MtgRef/Tp'), body.textAt('MtgRef/MtgDtAndTm')?.trim()];
  return /^(XMET|GMET|MIXD|SPCL|BMET|CMET)$/.test(type) && valueTypeOf('DateTime')?.accepts(meetingTime)
    ? { type, meetingTime }
    : undefined;
}

function readCast(votes: XmlElement): Choice['cast'] {
  const lines = (name: string): XmlElement[] => votes.all(`VoteInstrForAgndRsltn/VotePerAgndRsltn/${name}`);
  const quantitiesIn = ({ children }: XmlElement): (Decimal | null)[] =>
    children
      .filter((vote) => vote.children.length > 0)
      .map((vote) => (vote.find('Cd') ? null : decimalAt(vote, 'Qty/FaceAmt')));
  return [
    ...lines('VoteInstr').map((line) => ({
      resolution: idAt(line, 'IssrLabl'),
      quantities: quantitiesIn(line),
    })),
    ...lines('GblVoteInstr').map((line) => ({ resolution: idAt(line, 'IssrLabl'), quantities: [null] })),
  ];
}

/** seev.033 */
export function readElection(document: XmlElement): ElectionRequest {
  const body = bodyOf(document);
  const quantity = elementAt(body, 'CorpActnInstr/SctiesQtyOrInstdAmt/SctiesQty/InstdQty');
  return {
    event: readEventReference(document),
    account: idAt(body, 'AcctDtls/SfkpgAcct'),
    option: codeAt(body, 'CorpActnInstr/OptnNb/Nb'),
    quantity: quantity.find('Cd') ? null : decimalAt(quantity, 'Qty/FaceAmt'),
    optionType: body.textAt('CorpActnInstr/OptnTp/Cd') ?? body.textAt('CorpActnInstr/OptnTp/Prtry/Id'),
    isin: body.textAt('CorpActnGnlInf/UndrlygScty/FinInstrmId/ISIN'),
    particulars: mapValues(PARTICULARS, (path) => body.all(path).map((element) => contentOf(element))),
  };
}

/** seev.004 */
export function readVote(document: XmlElement): ElectionRequest {
  const body = bodyOf(document);
  if (body.all('Instr').length > 1)
    throw new FaultyMessage({ rule: MESSAGE_RULES.schema, cause: 'Send each Instr in a message of its own' });
  const instruction = elementAt(body, 'Instr');
  const [balance, votes] = [
    instruction.find('AcctDtls/InstdBal/Bal/Qty') ?? elementAt(instruction, 'AcctDtls/InstdBal/Bal'),
    elementAt(instruction, 'VoteDtls'),
  ];
  return {
    event: readEventReference(document),
    account: idAt(instruction, 'AcctDtls/AcctId'),
    option: votes.textAt('VoteInstrForAgndRsltn/VoteForAllAgndRsltns/Tp')?.slice(0, 4) ?? 'VOTE',
    quantity: balance.find('Cd') ? null : decimalAt(balance, 'FaceAmt'),
    singleReference: idAt(instruction, 'SnglInstrId'),
    votes: contentOf(votes),
    cast: readCast(votes),
    isin: body.textAt('FinInstrmId/ISIN'),
    meeting: readMeeting(body),
  };
}

type Placed = Pick<ElectionRequest, 'account' | 'option' | 'votes' | 'particulars'> & {
  id: string;
  quantity: Decimal;
};

function optionOf(event: EventTerms, { option }: Placed): XmlContent {
  return {
    OptnNb: { Nb: option },
    OptnTp: { Cd: event.options.find(({ number }) => number === option)?.type ?? 'OTHR' },
  };
}

/** seev.033 or seev.004 */
export function writeElection(event: EventTerms, election: Placed): Draft {
  const { id, account, option, votes, particulars: given = {} } = election;
  const FaceAmt = election.quantity.toFixed();
  if (event.kind === 'meeting') {
    const Instr = {
      SnglInstrId: id,
      VoteExctnConf: 'true',
      AcctDtls: { AcctId: account, InstdBal: { Bal: { FaceAmt } } },
      VoteDtls: votes ?? { VoteInstrForAgndRsltn: { VoteForAllAgndRsltns: { Tp: option } } },
    };
    return {
      type: 'seev.004.001.07',
      content: { MtgInstr: { MtgRef: meetingRefOf(event), FinInstrmId: { ISIN: event.isin }, Instr } },
    };
  }
  const body = {
    CorpActnGnlInf: eventIdsOf(event),
    AcctDtls: { SfkpgAcct: account },
    BnfclOwnrDtls: given.owners,
    CorpActnInstr: {
      ...optionOf(event, election),
      CcyOptn: given.currency,
      SctiesQtyOrInstdAmt: { SctiesQty: { CondlQty: given.conditional, InstdQty: { Qty: { FaceAmt } } } },
      ExctnReqdDtTm: given.executionDate,
      RateAndAmtDtls: given.rates,
      PricDtls: given.prices,
      ShrhldrNb: given.holderNumber,
      AddtlInf: given.narrative,
    },
    AddtlInf: given.registration,
  };
  return { type: 'seev.033.001.10', content: { CorpActnInstr: body } };
}

/** seev.040 or seev.005 */
export function writeElectionCancellation(event: EventTerms, election: Placed): Draft {
  const { id, account, quantity } = election;
  if (event.kind === 'meeting')
    return {
      type: 'seev.005.001.07',
      content: { MtgInstrCxlReq: { MtgInstrId: id, MtgRef: meetingRefOf(event) } },
    };
  const body = {
    InstrId: { Id: id },
    CorpActnGnlInf: eventIdsOf(event),
    AcctDtls: { SfkpgAcct: account },
    CorpActnInstr: { ...optionOf(event, election), InstdQty: { Qty: { FaceAmt: quantity.toFixed() } } },
  };
  return { type: 'seev.040.001.09', content: { CorpActnInstrCxlReq: body } };
}

/** The BizMsgIdr of the election that a seev.040, a seev.005 or a seev.007 is about. */
export function readElectionId(document: XmlElement): string {
  const body = bodyOf(document);
  return idAt(body, body.find('MtgInstrId') ? 'MtgInstrId' : 'InstrId/Id');
}

/** seev.007 */
export function writeVoteConfirmation(
  event: EventTerms,
  id: string,
  singleReference: string,
  requestType?: string | null,
): Draft {
  const body = {
    MtgInstrId: id,
    MtgRef: meetingRefOf(event),
    FinInstrmId: { ISIN: event.isin },
    VoteInstrs: { SnglInstrId: singleReference, ModltyOfCntg: { Cd: 'EVBM' } },
  };
  return { type: answerTypeOf('seev.007', requestType), content: { MtgVoteExctnConf: body } };
}

/** As a request gives it, if every version has that code. */
export function readEventType(document: XmlElement): string {
  const given = bodyOf(document).textAt('CorpActnGnlInf/EvtTp/Cd') ?? '';
  return EVENT_TYPES.split(/\s+/).includes(given) ? given : 'OTHR';
}
