import type { EventTerms } from '../../domain/corporate-actions/event';
import type { Decimal } from '../../domain/money';
import { MESSAGE_RULES } from '../../domain/rules';
import { FaultyMessage } from '../fault';
import { bodyOf, codeAt, decimalAt, elementAt, idAt } from '../fields';
import type { Draft } from '../gateway/message';
import { contentOf } from '../xml/content';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { eventIdsOf, meetingRefOf, readEventReference } from './notices';

export interface ElectionRequest {
  event: string;
  account: string;
  /** An option's number; or a vote, where it is the same on every resolution. */
  option: string;
  /** Null for all that is available. */
  quantity: Decimal | null;
  singleReference?: string;
  /** The votes as the holder has written them. */
  votes?: XmlContent;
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
  };
}

/** seev.004 */
export function readVote(document: XmlElement): ElectionRequest {
  const body = bodyOf(document);
  if (body.all('Instr').length > 1)
    throw new FaultyMessage({ rule: MESSAGE_RULES.schema, cause: 'Send each Instr in a message of its own' });
  const instruction = elementAt(body, 'Instr');
  const [balance, votes] = [
    elementAt(instruction, 'AcctDtls/InstdBal/Bal'),
    elementAt(instruction, 'VoteDtls'),
  ];
  return {
    event: readEventReference(document),
    account: idAt(instruction, 'AcctDtls/AcctId'),
    option: votes.textAt('VoteInstrForAgndRsltn/VoteForAllAgndRsltns/Tp')?.slice(0, 4) ?? 'VOTE',
    quantity: balance.find('Cd') ? null : decimalAt(balance, 'FaceAmt'),
    singleReference: idAt(instruction, 'SnglInstrId'),
    votes: contentOf(votes),
  };
}

type Placed = Pick<ElectionRequest, 'account' | 'option' | 'votes'> & { id: string; quantity: Decimal };

function optionOf(event: EventTerms, { option }: Placed): XmlContent {
  return {
    OptnNb: { Nb: option },
    OptnTp: { Cd: event.options.find(({ number }) => number === option)?.type ?? 'OTHR' },
  };
}

/** seev.033 or seev.004 */
export function writeElection(event: EventTerms, election: Placed): Draft {
  const { id, account, option, votes } = election;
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
    CorpActnInstr: {
      ...optionOf(event, election),
      SctiesQtyOrInstdAmt: { SctiesQty: { InstdQty: { Qty: { FaceAmt } } } },
    },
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
export function writeVoteConfirmation(event: EventTerms, id: string, singleReference: string): Draft {
  const body = {
    MtgInstrId: id,
    MtgRef: meetingRefOf(event),
    FinInstrmId: { ISIN: event.isin },
    VoteInstrs: { SnglInstrId: singleReference, ModltyOfCntg: { Cd: 'EVBM' } },
  };
  return { type: 'seev.007.001.07', content: { MtgVoteExctnConf: body } };
}
