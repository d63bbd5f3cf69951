# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A rejection by T2S leaves the pool and the credit line as they were
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - simulator: t2s
    set: { instructions: reject }
  - send: mobilise
    with: { isin: $bond, quantity: 500 }
    replies: [accepted, rejected OTHR]
  - send: demobilise
    with: { isin: $bond, quantity: 400 }
    replies: [accepted, rejected OTHR]
  - expect:
      pool: { collateral: 1000, creditLine: { real: 1000 } }
  - call: GET /pools/$pool/positions
    answer:
      items: [{ actual: 1000, provisional: 1000 }]
