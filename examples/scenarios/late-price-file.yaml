# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A price file that does not come is one task of the operator, until it does
assets:
  bond: {}
steps:
  - clock: $start+3
  - call: GET /alerts?status=open&search=daily file of prices
    as: operator
    answer: { items: [{ kind: overdue }] }
  - feed: prices
    rows: [{ isin: $bond, date: $start+3, clean_price: 100 }]
  - call: GET /alerts?status=open&search=daily file of prices
    as: operator
    answer: { total: 0 }
