import type { ClaimInstruction, InstructionStatus } from '../../domain/claims/instruction';
import type { TwinPair } from '../../domain/claims/twins';
import { unique } from '../../domain/collections';
import { CLAIM_RULES as RULES, refusal, ruleReasonFor, type Refusal } from '../../domain/rules';
import type { Claim } from '../../entities';
import type { ClaimBook } from './claim-book';
import {
  beginToLeave,
  checkBlock,
  checkDemobilisation,
  checkMobilisation,
  doubtAboutDemobilisation,
  doubtAboutMobilisation,
  mobilise,
} from './pledging';
import { rate, register, update } from './registration';
import { PLEDGED_ELSEWHERE, twinsOfNews, twinsOfPledge } from './twins';

export interface Outcome {
  instruction: ClaimInstruction;
  status: InstructionStatus;
}

export function outcomeOf(
  instruction: ClaimInstruction,
  status: InstructionStatus,
  refusals: Refusal[] = [],
): Outcome {
  instruction.reasons = refusals.length > 0 ? refusals.map(ruleReasonFor) : undefined;
  return { instruction, status };
}

/** An approval covers only the twins that the NCB was told of. Another one holds the instruction again. */
function isHeldForTwins(instruction: ClaimInstruction, pairs: TwinPair[], from: InstructionStatus): boolean {
  const approved = from === 'approved' ? (instruction.twins ?? []) : [];
  if (pairs.every(({ twin }) => approved.includes(twin))) return false;
  instruction.twins = unique(pairs.map(({ twin }) => twin));
  return true;
}

/** A block rejects a new instruction, and hands one that was waiting for its date to the NCB. */
function pledgeOrRelease(
  book: ClaimBook,
  claim: Claim,
  instruction: ClaimInstruction,
  from: InstructionStatus,
): Outcome {
  const isMobilisation = instruction.type === 'MOB';
  const blocks = [...checkBlock(book, isMobilisation ? 'mobilisation' : 'demobilisation')];
  const refusals = [
    ...(isMobilisation
      ? checkMobilisation(book, claim, instruction.account)
      : checkDemobilisation(book, claim)),
    ...(from === 'received' ? blocks : []),
  ];
  if (refusals.length > 0) return outcomeOf(instruction, 'rejected', refusals);

  const doubt =
    blocks[0]?.detail ?? (isMobilisation ? doubtAboutMobilisation : doubtAboutDemobilisation)(book, claim);
  const twins = isMobilisation ? twinsOfPledge(book, claim) : [];
  const holds = [
    ...(isHeldForTwins(instruction, twins, from) ? [PLEDGED_ELSEWHERE] : []),
    ...(doubt !== undefined && from !== 'approved' ? [refusal(RULES.ncbApproves, doubt)] : []),
  ];
  if (holds.length > 0) return outcomeOf(instruction, 'held', holds);
  book.noteApproved(twins);
  if (blocks.length > 0) instruction.passesBlock = true;
  if (isMobilisation) mobilise(book, claim, instruction.account);
  else beginToLeave(book, claim);
  return outcomeOf(instruction, isMobilisation ? 'settled' : 'awaiting-credit-line');
}

/** Applies one instruction that is due. One that is refused has changed nothing. */
export function applyInstruction(
  book: ClaimBook,
  instruction: ClaimInstruction,
  from: InstructionStatus,
): Outcome {
  const { type, reference, claimId } = instruction;
  const ended = (refusals: Refusal[]): Outcome =>
    outcomeOf(instruction, refusals.length > 0 ? 'rejected' : 'settled', refusals);
  const takeNews = (changed: Claim | undefined, apply: () => Refusal[]): Outcome => {
    const twins = twinsOfNews(book, changed, instruction);
    if (isHeldForTwins(instruction, twins, from)) return outcomeOf(instruction, 'held', [PLEDGED_ELSEWHERE]);
    const refusals = apply();
    if (refusals.length === 0) book.noteApproved(twins);
    return ended(refusals);
  };
  if (type === 'CCR') return takeNews(undefined, () => register(book, instruction));
  if (type === 'RR' || type === 'RU') return takeNews(undefined, () => rate(book, instruction));

  const claim = book.find(instruction);
  if (!claim) {
    const given = [reference && `CCRef ${reference}`, claimId && `ECMSCCId ${claimId}`]
      .filter(Boolean)
      .join(' and ');
    return ended([
      refusal(RULES.knownClaim, given ? `No claim has ${given}` : 'Neither CCRef nor ECMSCCId is given'),
    ]);
  }
  Object.assign(instruction, { reference: claim.reference, claimId: claim.id });
  if (type === 'CCU') return takeNews(claim, () => update(book, claim, instruction));
  if (type === 'CCOAU') return ended(update(book, claim, instruction));
  return pledgeOrRelease(book, claim, instruction, from);
}
