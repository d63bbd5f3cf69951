# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A wrong allotment is withdrawn, reversed or given its right rate
about: 1,000,000 at 3.6% costs 100 a night, and at 1.8% 50.
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - feed: allotments
    rows:
      - { operation: TOO-BIG, type: MRO, counterparty: $bank, amount: 90000000, rate: 3.6, settlement_date: $start, maturity_date: $start+7 }
      - { operation: NOT-OURS, type: MRO, counterparty: $bank, amount: 2000000, rate: 3.6, settlement_date: $start, maturity_date: $start+7 }
      - { operation: TOO-DEAR, type: MRO, counterparty: $bank, amount: 1000000, rate: 3.6, settlement_date: $start, maturity_date: $start+1 }
  - expect: { tasks: [payment-awaits-cover] }
  - call: POST /pools/$pool/operations/TOO-BIG/corrections
    as: ncb
    body: { action: reverse, reason: A zero too many }
    status: 422
    answer: { rule: D004 }
  - call: POST /pools/$pool/operations/TOO-BIG/corrections
    as: ncb
    body: { action: withdraw, reason: A zero too many }
  - expect:
      pool: { credit: 3000000 }
      tasks: []
  - clock: $start+1
  - call: POST /pools/$pool/operations/NOT-OURS/corrections
    as: ncb
    body: { action: reverse, reason: Another bank's bid }
  - call: POST /pools/$pool/operations/TOO-DEAR/corrections
    as: ncb
    body: { action: set-rate, rate: '1.8', reason: Mistyped }
  - expect:
      pool: { credit: 0 }
      cash: { balance: 999999950 }
  - call: GET /corrections?pool=$pool
    answer:
      items:
        - { kind: rate, subject: TOO-DEAR, was: 3.6%, becomes: 1.8% }
        - { kind: allotment, subject: NOT-OURS, was: outstanding, becomes: reversed }
        - { kind: allotment, subject: TOO-BIG, was: allotted, becomes: withdrawn }
