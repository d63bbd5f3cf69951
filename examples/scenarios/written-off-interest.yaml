# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Interest that was written off is not refunded
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - feed: allotments
    rows: [{ operation: M1, type: MRO, counterparty: $bank, amount: 9000000, rate: 3.6, settlement_date: $start, maturity_date: $start+1 }]
  - simulator: clm
    set: { payments: reject }
  - clock: $start+1
  - call: GET /pools/$pool/debts?status=open
    remember: { debt: items.0.id }
  - call: POST /pools/$pool/debts/$debt/settlement
    as: ncb
    body: { outcome: written-off, reason: Decided by the board }
  - simulator: clm
    set: { payments: settle }
  - call: POST /pools/$pool/operations/M1/corrections
    as: ncb
    body: { action: set-rate, rate: '1.8', reason: Mistyped }
  - call: POST /pools/$pool/operations/M1/corrections
    as: ncb
    body: { action: reverse, reason: Not their bid }
  - expect:
      cash: { balance: 1009000000 }
