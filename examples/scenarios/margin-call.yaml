# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A fall in prices causes a margin call, and cash is taken at 16:55
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000000 }
  - send: marginal-lending
    with: { amount: 900000 }
  - feed: prices
    rows:
      - { isin: $bond, date: $start, clean_price: 85 }
  - expect:
      pool: { marginCall: 50000 }
      message: { type: colr.003, fields: { DueToPtyA: 50000 } }
  - decide: acknowledged
    task: margin-call
  - clock: '16:55'
  - expect:
      pool: { marginCall: 0, collateralByKind: { cash: 50000 } }
      cash: { balance: 1000850000 }
