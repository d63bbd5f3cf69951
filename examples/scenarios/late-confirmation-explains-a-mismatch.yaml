# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A late confirmation explains a payout that waits, and every task about it closes
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - simulator: csd
    set:
      events: [{ id: $code, type: INTR, isin: $bond, paymentDate: $start+1, cashPercent: 10 }]
  - simulator: t2s
    set: { instructions: leave-pending }
  - send: mobilise
    with: { isin: $bond, quantity: 500 }
  - simulator: t2s
    set: { instructions: settle, down: true }
  - clock: $start+1
  - expect:
      cash: { balance: 1000000000 }
      tasks: [overdue, payment-mismatch, overdue]
  - simulator: t2s
    set: { down: false }
  - expect:
      cash: { balance: 1000000150 }
      tasks: []
