# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A vote goes to the CSD, and the meeting's result comes back
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - simulator: csd
    set:
      events: [{ id: $code, type: BMET, isin: $bond, paymentDate: $start+1 }]
  - send: vote
    id: FIRST
    with: { event: $code, isin: $bond, quantity: 1000, option: CAGS }
  - send: cancel-vote
    with: { event: $code, of: FIRST }
    reply: seev.006 cancelled
  - send: vote
    with: { event: $code, isin: $bond, quantity: 800 }
    reply: seev.006 accepted
  - expect:
      message: { to: csd, type: seev.004, fields: { AcctId: DE-NCB-CSD } }
  - clock: $start+1
  - expect:
      message: { type: seev.008, fields: { RsltnSts: ACPT } }
