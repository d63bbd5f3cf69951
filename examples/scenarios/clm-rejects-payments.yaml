# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A payment that CLM rejects leaves the books as they were
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - simulator: clm
    set: { payments: reject }
  - send: marginal-lending
    with: { amount: 100 }
    replies: [accepted, rejected C010]
  - expect:
      pool: { credit: 0, creditLine: { real: 1000 } }
      cash: { balance: 1000000000 }
