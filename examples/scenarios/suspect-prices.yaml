# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A suspect rise of a price waits for the operator, and a fall counts at once
about: It turns the guards on for the whole sandbox, and off again at its end.
assets:
  bond: { price: 85 }
  forgotten: { price: null }
steps:
  - call: PUT /market-data/guards
    as: operator
    body: { mode: hold, worthlessAfterDays: 250, reason: A scenario }
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - feed: prices
    rows: [{ isin: $bond, date: $start, clean_price: 850 }]
  - expect: { pool: { collateral: 8500000 } }
  - call: GET /alerts?status=open&search=$bond
    as: operator
    answer: { items: [{ kind: market-data-held }] }
  # A good row takes its place.
  - feed: prices
    rows: [{ isin: $bond, date: $start, clean_price: 86 }]
  - call: GET /alerts?status=open&search=$bond
    as: operator
    answer: { total: 0 }
  - feed: prices
    rows: [{ isin: $bond, date: $start, clean_price: 50 }]
  - expect: { pool: { collateral: 5000000 } }
  - feed: prices
    rows: [{ isin: $bond, date: $start, clean_price: 80 }]
  - call: GET /market-data/held?status=held&search=$bond
    as: operator
    answer: { items: [{ last: 50, value: 80 }] }
    remember: { file: items.0.feed }
  - call: POST /market-data/held/decision
    as: operator
    body: { feed: $file, verdict: released, reason: The vendor has confirmed it }
  - expect: { pool: { collateral: 8000000 } }
  # A price that is too old values nothing, and one that is only stale is marked.
  - feed: prices
    rows: [{ isin: $forgotten, date: $start-400, clean_price: 100 }]
  - send: mobilise
    with: { isin: $forgotten, quantity: 1000000 }
  - call: GET /pools/$pool/positions?isin=$forgotten
    answer: { items: [{ value: 0, valuation: { zeroBecause: price-too-old } }] }
  - feed: prices
    rows: [{ isin: $forgotten, date: $start-10, clean_price: 100 }]
  - call: GET /pools/$pool/positions?isin=$forgotten
    answer: { items: [{ value: 1000000, valuation: { stale: [price] } }] }
  - call: PUT /market-data/guards
    as: operator
    body: { mode: warn, worthlessAfterDays: 20, reason: The scenario is over }
