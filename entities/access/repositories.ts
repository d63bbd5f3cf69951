import { Alert, Approval, AuditEvent, Party, User } from '../index';
import { extended, plain, queries } from '../repository';
import { AlertRepository } from './alert-repository';
import { ApprovalRepository } from './approval-repository';
import { PartyRepository } from './party-repository';
import { SignInQueries } from './sign-in-queries';
import { UserRepository } from './user-repository';

export const ACCESS = {
  alerts: extended(Alert, AlertRepository),
  approvals: extended(Approval, ApprovalRepository),
  auditEvents: plain(AuditEvent),
  parties: extended(Party, PartyRepository),
  users: extended(User, UserRepository),
  signIns: queries(SignInQueries),
};
