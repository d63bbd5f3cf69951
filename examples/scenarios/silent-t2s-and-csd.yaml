# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Each answer that T2S or the CSD owes is a task once it is late, and until it comes
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - simulator: csd
    set:
      events:
        - { id: $code, type: TEND, participation: VOLU, isin: $bond, paymentDate: $start+1, cashPercent: 100, redeemedPercent: 100 }
  - simulator: csd
    set: { down: true }
  - simulator: t2s
    set: { down: true }
  - send: demobilise
    with: { isin: $bond, quantity: 100 }
  - send: elect
    with: { event: $code, quantity: 200 }
  - clock: '08:29'
  - expect: { tasks: [] }
  - clock: '08:30'
  - expect: { tasks: [overdue] }
  - clock: '09:00'
  - expect: { tasks: [overdue, overdue] }
  # T2S's statement, and then the CSD's confirmation.
  - clock: '19:10'
  - expect: { tasks: [overdue, overdue, overdue] }
  - clock: $start+1 18:40
  - expect: { tasks: [overdue, overdue, overdue, overdue] }
  - simulator: t2s
    set: { down: false }
  - simulator: csd
    set: { down: false }
  # The offer has closed before the CSD has seen the election.
  - expect:
      pool: { collateral: 900 }
      tasks: []
