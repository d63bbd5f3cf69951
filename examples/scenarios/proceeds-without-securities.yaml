# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Proceeds for securities that left before the notice came are held for the NCB
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - simulator: csd
    set:
      down: true
      events: [{ id: $code, type: PCAL, isin: $bond, recordDate: $start, paymentDate: $start+1, cashPercent: 50, redeemedPercent: 50 }]
  - clock: '18:50'
  - send: demobilise
    with: { isin: $bond, quantity: 8000000 }
    reply: settled
  - simulator: csd
    set: { down: false }
  # The event takes 5,000,000, and 2,000,000 are left.
  - expect:
      cash: { balance: 1002000000 }
      tasks: [securities-missing, debt-held]
  - call: GET /pools/$pool/debts?status=held
    answer:
      items: [{ kind: proceeds, outstanding: -3000000 }]
