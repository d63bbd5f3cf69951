# yaml-language-server: $schema=../../docs/scenario.schema.json
name: External collateral counts for the pool, and emergency liquidity for none
steps:
  - feed: external-collateral
    rows:
      - { pool: $pool, type: loans, amount: 1000 }
      - { pool: $pool, type: bills, amount: 500 }
  - send: credit-freezing
    with: { amount: 1200 }
  - feed: external-collateral
    rows:
      - { pool: $pool, type: Loans, amount: 600 }
  - feed: emergency-liquidity
    rows:
      - { counterparty: $bank, credit: 700, collateral: 900 }
  - expect:
      pool: { collateral: 1100, credit: 0, marginCall: 100 }
  - call: GET /emergency-liquidity
    answer:
      items: [{ credit: 700, collateral: 900 }]
  - feed: external-collateral
    rows:
      - { pool: FR-CIEL-01, type: loans, amount: 1 }
    refused: not a pool of your counterparties
