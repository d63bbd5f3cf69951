# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A secret in halves needs a second user, even from a two-eyes manager
steps:
  - call: POST /users/nova-user/token?halves=true
    as: ncb
    status: 202
    answer: { half: first, approval: { status: pending } }
    remember: { entry: approval.id }
  - call: POST /approvals/$entry/approve
    as: ncb
    status: 403
  - call: POST /approvals/$entry/reject
    as: ncb
    body: { reason: Only a trial }
