# yaml-language-server: $schema=../../docs/scenario.schema.json
name: What a realisation fetches repays the credit, and the surplus goes back
about: The credit costs 900 a night, and the deposit earns 100 until it is taken.
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - feed: allotments
    rows:
      - { operation: M1, type: MRO, counterparty: $bank, amount: 9000000, rate: 3.6, settlement_date: $start, maturity_date: $start+1 }
      - { operation: D1, type: FTD, counterparty: $bank, amount: 1000000, rate: 3.6, settlement_date: $start, maturity_date: $start+7 }
  - feed: external-collateral
    rows: [{ pool: $pool, type: gold, amount: 200000 }]
  - call: POST /pools/$pool/realisation/proceeds
    as: ncb
    body: &proceeds { amount: '8500000', reason: Sold }
    status: 422
    answer: { rule: P009 }
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [mobilisation, demobilisation, credit, corporate-actions], reason: Review }
  - call: POST /pools/$pool/realisation
    as: ncb
    body: { account: NCB-OWN, reason: Default }
  - clock: $start+2
  - expect:
      pool: { collateral: 0, credit: 9001800, isBeingRealised: true }
      cash: { balance: 1008000000 }
      tasks: [realisation-open, margin-call]
  - call: POST /pools/$pool/realisation/proceeds
    as: ncb
    body: *proceeds
    answer: { securities: 10000000, external: 200000, cash: 1000000, interest: 1800, principal: 9000000, surplus: 498200, rest: 0 }
  - expect:
      pool: { credit: 0, marginCall: 0 }
      cash: { balance: 1008498200 }
      tasks: []
