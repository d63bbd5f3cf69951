# yaml-language-server: $schema=../../docs/scenario.schema.json
name: The task of a margin call has its current amount, comes back when it grows, and closes by itself
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - send: marginal-lending
    with: { amount: 9000000 }
  - feed: prices
    rows: [{ isin: $bond, date: $start, clean_price: 89 }]
  - decide: acknowledged
    task: margin-call
  - feed: prices
    rows: [{ isin: $bond, date: $start, clean_price: 80 }]
  - send: mobilise
    with: { isin: $bond, quantity: 500000 }
  - call: GET /alerts?status=open&search=$pool
    as: ncb
    answer:
      items: [{ kind: margin-call, amount: 600000, text: 'The pool is short by 600,000.00' }]
  - send: mobilise
    with: { isin: $bond, quantity: 750000 }
  - expect: { tasks: [] }
