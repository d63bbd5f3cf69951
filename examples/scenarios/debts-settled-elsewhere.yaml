# yaml-language-server: $schema=../../docs/scenario.schema.json
name: The NCB records unpaid margin as paid elsewhere, and writes a repayment off
about: 9,000,000 at 3.6% costs 900 a night.
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - feed: allotments
    rows:
      - { operation: M1, type: MRO, counterparty: $bank, amount: 9000000, rate: 3.6, settlement_date: $start, maturity_date: $start+1 }
  - simulator: clm
    set: { payments: reject }
  - feed: prices
    rows: [{ isin: $bond, date: $start, clean_price: 85 }]
  - clock: '16:55'
  - call: GET /pools/$pool/debts?status=open
    remember: { debt: items.0.id }
  - call: POST /pools/$pool/debts/$debt/settlement
    as: ncb
    body: { outcome: written-off, reason: Goodwill }
    status: 422
    answer: { rule: D003 }
  - call: POST /pools/$pool/debts/$debt/settlement
    as: ncb
    body: { outcome: paid-elsewhere, reason: Paid over the counter }
    answer: { kind: margin, amount: 500000, status: paid-elsewhere }
  - expect:
      pool: { marginCall: 0, collateralByKind: { cash: 500000 } }
      tasks: []
  - clock: $start+2
  - call: GET /pools/$pool/debts?status=open
    answer:
      items: [{ kind: margin }, { kind: repayment, reference: M1, amount: 9000900, outstanding: 9001800 }]
    remember: { debt: items.1.id }
  - call: POST /pools/$pool/debts/$debt/settlement
    as: ncb
    body: { outcome: written-off, reason: Decided by the board }
  - expect:
      pool: { credit: 0, marginCall: 0 }
      cash: { balance: 1009000000 }
      tasks: []
