# yaml-language-server: $schema=../../docs/scenario.schema.json
name: After the record date, what a redemption takes stays, and a coupon stops nothing
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - simulator: csd
    set:
      events:
        - { id: $code, type: PCAL, isin: $bond, recordDate: $start, paymentDate: $start+2, cashPercent: 40, redeemedPercent: 40 }
        - { id: '${code}-COUPON', type: INTR, isin: $bond, recordDate: $start, paymentDate: $start+2, cashPercent: 1 }
  - send: demobilise
    id: EARLIER
    with: { isin: $bond, quantity: 700, date: $start+1 }
    reply: accepted pending FUTU
  - clock: $start+1
  - expect:
      instructions: { EARLIER: rejected }
  - send: demobilise
    with: { isin: $bond, quantity: 601 }
    reply: rejected S029
  - send: demobilise
    with: { isin: $bond, quantity: 600 }
    reply: settled
  - clock: $start+2
  - expect:
      pool: { collateral: 0 }
      cash: { balance: 1000000410 }
      tasks: []
