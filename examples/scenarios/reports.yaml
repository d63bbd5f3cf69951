# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Reports come on request and by subscription
assets:
  bond: { haircut: 5 }
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - send: report
    reply: { says: colr.016, fields: { TtlValOfColl: 950 } }
  - send: report
    with: { type: semt.002 }
    reply: { says: semt.002, fields: { ISIN: $bond, FaceAmt: 1000 } }
  - send: report
    with: { type: semt.017 }
    reply: { says: semt.017, fields: { SctiesMvmntTp: RECE, FaceAmt: 1000 } }
  - call: PUT /parties/$bank/subscriptions
    body: { reports: [semt.017] }
  - clock: '18:40'
  - expect:
      # The one that was asked for, and one for each of the two securities accounts.
      message: { type: semt.017, count: 3 }
