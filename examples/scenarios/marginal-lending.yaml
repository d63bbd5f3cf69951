# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Marginal lending is all or nothing, and is repaid overnight with interest
assets:
  bond: {}
steps:
  - feed: key-rates
    rows:
      - { effective_date: $start, deposit_facility: 2, mro: 2.15, marginal_lending: 3.6 }
  - send: mobilise
    with: { isin: $bond, quantity: 2000000 }
  - send: marginal-lending
    with: { reference: ONCE, amount: 2000000.01 }
    replies: [rejected C007]
  - send: marginal-lending
    with: { reference: ONCE, amount: 0, pool: $contingencyPool }
    replies: [rejected C001 C003 C004]
  - clock: '18:14'
  - send: marginal-lending
    with: { amount: 1000000 }
    replies: [accepted, completed]
  - clock: '18:15'
  - send: marginal-lending
    with: { amount: 1 }
    replies: [rejected C002]
  - clock: $start 19:00
  # One night of 1,000,000 at 3.6% costs 100.
  - expect:
      pool: { credit: 0, creditLine: { real: 2000000 } }
      cash: { balance: 999999900 }
