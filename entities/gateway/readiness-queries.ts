import { Queries } from '../repository';

const instructed = (condition: string): string =>
  `SELECT FROM instruction WHERE counterparty = $1 AND sender = $1 AND message_id IS NOT NULL AND ${condition}`;

/** Only what its connector has collected, or has been pushed. */
const heard = (type: string, text = ''): string => `
  SELECT FROM outbound_message JOIN delivery USING (recipient)
  WHERE recipient = $1 AND sequence <= greatest(collected, pushed) AND type LIKE '${type}%' AND xml LIKE '%${text}%'`;

const requested = (kind: string): string =>
  `SELECT FROM credit_request WHERE sender = $1 AND message_id IS NOT NULL AND kind = '${kind}' AND status = 'settled'`;

const sent = (type: string): string =>
  `SELECT FROM inbound_message WHERE sender = $1 AND type LIKE '${type}%'`;

const EXPERIENCES = {
  mobilisation: instructed("kind = 'mobilisation' AND status = 'settled'"),
  demobilisation: instructed("kind = 'demobilisation' AND status = 'settled'"),
  transfer: instructed("kind = 'transfer' AND status = 'settled'"),
  substitution: instructed("follows IS NOT NULL AND status = 'settled'"),
  cancellation: heard('sese.027', '<Canc>'),
  marginalLending: requested('marginal-lending'),
  earlyRepayment: requested('early-repayment'),
  payment: heard('camt.054'),
  claimsFile:
    "SELECT FROM claim_file WHERE counterparty = $1 AND sender = $1 AND message_id IS NOT NULL AND status = 'done'",
  report: sent('admi.005'),
  notice: heard('seev.031'),
  election: heard('seev.034', '<AccptdForFrthrPrcg>'),
  vote: heard('seev.006', '<Sts>PACK'),
  proceeds: heard('seev.036'),
  technicalFault: "SELECT FROM audit_event WHERE party = $1 AND action = 'message.refused'",
  rejection: heard('sese.024', '<Rjctd>'),
  unmatched: heard('sese.024', '<Umtchd>'),
  pending: heard('sese.024', '<Pdg>'),
  failing: heard('sese.024', '<Flng>'),
  partialSettlement: heard('sese.025', '<PrtlSttlm>'),
  cancellationDenied: heard('sese.027', '<Dnd>'),
  marginCall: heard('colr.003'),
  electionRejected: heard('seev.034', '<Rjctd>'),
  reversal: heard('seev.037'),
};
export type Experience = keyof typeof EXPERIENCES;

export class ReadinessQueries extends Queries {
  /** Which of these the party has been through by message. */
  experiencesOf(bic: string): Promise<Record<Experience, boolean>> {
    const columns = Object.entries(EXPERIENCES).map(([name, sql]) => `EXISTS (${sql}) AS "${name}"`);
    return this.one(`SELECT ${columns.join(', ')}`, [bic]);
  }

  /** The latest first. Long ones are left out, since each is judged again. */
  latestMessagesOf(bic: string, most: number): Promise<Buffer[]> {
    return this.column(
      'SELECT raw FROM inbound_message WHERE sender = $1 AND moved_at IS NULL AND octet_length(raw) < 50000 ORDER BY id DESC LIMIT $2',
      [bic, most],
    );
  }
}
