# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Dollar credit stays until its repayment is confirmed
about: 3,600,000 dollars at 4% cost 400 a night, and a euro is 1.25 dollars.
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - feed: allotments
    rows:
      - { operation: U1, type: foreign-currency, counterparty: $bank, amount: 3600000, rate: 4, settlement_date: $start, maturity_date: $start+1, currency: USD, exchange_rate: 1.25 }
  - simulator: clm
    set: { foreignRepayments: withhold }
  - clock: $start+1 18:01
  - expect:
      pool: { credit: 2880320 }
      tasks: [overdue]
  - call: GET /pools/$pool/debts?status=open
    remember: { debt: items.0.id }
  - call: POST /pools/$pool/debts/$debt/retry
    as: ncb
    status: 422
    answer: { rule: D002 }
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [credit], reason: Review }
  - simulator: clm
    set: { foreignRepayments: confirm }
  - expect:
      pool: { credit: 2880320 }
      tasks: [repayment-unconfirmed]
  - call: POST /pools/$pool/debts/$debt/settlement
    as: ncb
    body: { outcome: paid-elsewhere, reason: On our correspondent's statement }
  - expect:
      pool: { credit: 0 }
      cash: { balance: 1000000000 }
      tasks: []
