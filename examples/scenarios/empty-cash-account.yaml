# yaml-language-server: $schema=../../docs/scenario.schema.json
name: With an empty cash account, a margin call stays open and the NCB is told
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000000 }
  - send: marginal-lending
    with: { amount: 900000 }
  - simulator: clm
    set: { emptyAccounts: [$bank] }
  - feed: prices
    rows:
      - { isin: $bond, date: $start, clean_price: 85 }
  - clock: '16:55'
  - expect:
      pool: { marginCall: 50000, collateralByKind: { cash: 0 } }
      cash: { balance: 0 }
      tasks: [margin-call, payment-rejected]
