import type { Direction } from '../../domain/securities/instruction';
import type { Draft } from '../gateway/message';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { readDirection, typeOf, writeDirection } from './releases';

export interface InstructionId {
  reference: string;
  direction: Direction;
}

export interface CancellationRequest {
  /** The TxId of the instruction to cancel. Null when the request names another kind of transaction. */
  reference: string | null;
  /** Our own id of it. */
  servicerReference: string | null;
  direction: Direction | null;
  account: string | null;
}

/** sese.020 */
export function readCancellationRequest(document: XmlElement): CancellationRequest {
  const body = document.get('SctiesTxCxlReq');
  const id = body.get('AcctOwnrTxId');
  const movement = id.textAt('SctiesSttlmTxId/SctiesMvmntTp');
  return {
    reference: id.textAt('SctiesSttlmTxId/TxId') ?? id.textAt('OthrTxId/Id') ?? null,
    servicerReference: body.textAt('AcctSvcrTxId') ?? null,
    direction: movement === undefined ? null : readDirection(movement),
    account: body.textAt('SfkpgAcct/Id') ?? null,
  };
}

export function writeInstructionId({ reference, direction }: InstructionId): XmlContent {
  return { SctiesSttlmTxId: { TxId: reference, SctiesMvmntTp: writeDirection(direction), Pmt: 'FREE' } };
}

export function writeCancellationRequest(instruction: InstructionId, account: string): Draft {
  const body = { AcctOwnrTxId: writeInstructionId(instruction), SfkpgAcct: { Id: account } };
  return { type: typeOf('cancellationRequest', 't2s'), content: { SctiesTxCxlReq: body } };
}
