# yaml-language-server: $schema=../../docs/scenario.schema.json
name: What a realisation does not fetch stays owed, and is debited once
about: The rest of 1,000,900 costs 100.09 a night.
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - feed: allotments
    rows:
      - { operation: L1, type: LTRO, counterparty: $bank, amount: 9000000, rate: 3.6, settlement_date: $start, maturity_date: $start+91 }
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [mobilisation, demobilisation, credit, corporate-actions], reason: Review }
  - call: POST /pools/$pool/realisation
    as: ncb
    body: { account: NCB-OWN, reason: Default }
  - clock: $start+1
  - call: POST /pools/$pool/realisation/proceeds
    as: ncb
    body: { amount: '8000000', reason: Sold }
    answer: { interest: 900, principal: 7999100, surplus: 0, rest: 1000900 }
  - clock: '18:00'
  - expect:
      pool: { credit: 1000900, collateral: 0 }
      cash: { balance: 1009000000 }
  - clock: $start+2
  - expect:
      pool: { credit: 0, collateral: 0 }
      cash: { balance: 1007998999.91 }
      tasks: []
