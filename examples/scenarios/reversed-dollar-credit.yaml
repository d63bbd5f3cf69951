# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Reversed dollar credit uses cover until its return is confirmed
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - feed: allotments
    rows:
      - { operation: U1, type: foreign-currency, counterparty: $bank, amount: 10000000, rate: 4, settlement_date: $start, maturity_date: $start+7, currency: USD, exchange_rate: 1.25 }
  - call: POST /pools/$pool/operations/U1/corrections
    as: ncb
    body: { action: reverse, reason: Not their bid }
  - clock: '18:01'
  - expect:
      pool: { credit: 8000000 }
      tasks: [overdue]
  - call: GET /pools/$pool/debts?status=open
    remember: { debt: items.0.id }
  - call: POST /pools/$pool/debts/$debt/settlement
    as: ncb
    body: { outcome: paid-elsewhere, reason: The dollars are back }
  - expect:
      pool: { credit: 0 }
      tasks: []
