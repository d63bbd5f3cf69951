import { Alert, Approval, AuditEvent, Party, User } from '../index';
import { plain } from '../repository';

export const ACCESS = {
  alerts: plain(Alert),
  approvals: plain(Approval),
  auditEvents: plain(AuditEvent),
  parties: plain(Party),
  users: plain(User),
};
