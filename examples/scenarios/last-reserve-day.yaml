# yaml-language-server: $schema=../../docs/scenario.schema.json
name: On the last day of a reserve maintenance period the day closes a quarter of an hour later
about: It needs a sandbox of its own, since the dates are for everybody.
date: 2021-06-15
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - { feed: reserve-periods, rows: [{ last_day: 2021-06-19 }], refused: is not a business day }
  - { feed: reserve-periods, rows: [{ last_day: $start }] }
  - clock: '18:29'
  - { send: marginal-lending, with: { amount: 1000000 }, reply: camt.998 completed }
  - clock: '18:30'
  - { send: marginal-lending, with: { amount: 1000000 }, reply: camt.998 rejected C002 }
  - clock: '18:59'
  - { call: GET /day, answer: { businessDate: $start } }
  - clock: '19:14'
  - { call: GET /day, answer: { businessDate: $start+1 } }
  - expect: { cash: { balance: 1001000000 } }
  - clock: $start+1 18:15
  - expect: { pool: { credit: 0 } }
  - { send: marginal-lending, with: { amount: 1000000 }, reply: camt.998 rejected C002 }
