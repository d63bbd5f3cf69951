# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A loan that has queued behind another order is checked again before it goes to CLM
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - simulator: clm
    set: { down: true }
  - send: maximum-credit-line
    with: { amount: 5000000 }
  - send: marginal-lending
    id: LOAN
    with: { amount: 9000000 }
  - feed: prices
    rows: [{ isin: $bond, date: $start, clean_price: 85 }]
  - simulator: clm
    set: { down: false }
  - expect:
      replies: { LOAN: [accepted, rejected C010] }
      pool: { credit: 0, committed: 0, marginCall: 0 }
      cash: { balance: 1000000000 }
      tasks: []
