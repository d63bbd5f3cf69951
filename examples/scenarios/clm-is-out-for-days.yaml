# yaml-language-server: $schema=../../docs/scenario.schema.json
name: An allotment that CLM gets too late goes again, and bears interest from the day of its payment
about: 1,000,000 at 3.6% costs 100 a night.
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - simulator: clm
    set: { down: true }
  - feed: allotments
    rows:
      - { operation: M1, type: MRO, counterparty: $bank, amount: 1000000, rate: 3.6, settlement_date: $start, maturity_date: $start+3 }
  - clock: '08:14'
  - expect: { tasks: [] }
  - clock: '08:15'
  - expect: { tasks: [overdue] }
  - clock: $start+2
  - simulator: clm
    set: { down: false }
  - expect:
      pool: { credit: 1000000 }
      cash: { balance: 1001000000 }
      tasks: []
  - clock: $start+3
  - expect:
      cash: { balance: 999999900 }
