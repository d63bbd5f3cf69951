# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Positions from another system are taken over once, and can then leave through T2S
assets:
  bond: { price: 98, haircut: 5 }
  other: {}
steps:
  - &balances
    feed: positions
    rows:
      - { account: $account, isin: $bond, quantity: 1000000 }
  - *balances
  - expect:
      pool: { collateral: 931000, creditLine: { real: 931000 } }
      message: { to: t2s, type: sese.023, count: 0 }
  - feed: positions
    rows:
      - { account: $account, isin: $other, quantity: 500 }
      - { account: $account, isin: $bond, quantity: 2000000 }
    refused: has a position on $account already
  - feed: positions
    rows:
      - { account: FR-CIEL-SEC1, isin: $other, quantity: 500 }
    refused: not an active securities account of your counterparties
  - feed: positions
    rows:
      - { account: $account, isin: $other, quantity: 500, external_account: DE-NCB-ICSD }
    refused: 'a route for this asset leads to: DE-NCB-CSD'
  - feed: positions
    rows:
      - { account: $account, isin: $other, quantity: 0.001 }
    refused: 2 decimals of EUR
  - send: demobilise
    with: { isin: $bond, quantity: 400000 }
    reply: settled
  - clock: '18:40'
  - expect:
      pool: { collateral: 558600 }
      tasks: []
