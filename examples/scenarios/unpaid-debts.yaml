# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A debt stays until it is paid, is tried each day, and uses cover meanwhile
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - simulator: csd
    set:
      events: [{ id: $code, type: INTR, isin: $bond, paymentDate: $start+1, cashPercent: 5 }]
  - simulator: clm
    set: { payments: reject }
  - clock: $start+1
  - expect:
      pool: { credit: 0 }
      cash: { balance: 1000000000 }
      tasks: [payment-rejected]
  - simulator: clm
    set: { payments: settle }
  - clock: $start+2
  - expect:
      cash: { balance: 1000500000 }
      tasks: []
  # The coupon is reversed, and now the bank owes.
  - simulator: clm
    set: { payments: reject }
  - simulator: csd
    set: { reverse: [$code] }
  - expect:
      pool: { credit: 500000, creditLine: { real: 9500000 } }
  - call: GET /pools/$pool/debts?status=open
    remember: { debt: items.0.id }
  - call: POST /pools/$pool/debts/$debt/retry
    as: ncb
  - expect: { tasks: [payment-rejected] }
  - simulator: clm
    set: { payments: settle, down: true }
  - call: POST /pools/$pool/debts/$debt/retry
    as: ncb
  - call: POST /pools/$pool/debts/$debt/settlement
    as: ncb
    body: { outcome: written-off, reason: Too small to chase }
    status: 422
    answer: { rule: D001 }
  - simulator: clm
    set: { down: false }
  - expect:
      pool: { credit: 0, creditLine: { real: 10000000 } }
      cash: { balance: 1000000000 }
      tasks: []
