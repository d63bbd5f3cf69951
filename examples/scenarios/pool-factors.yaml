# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A pool factor belongs to the asset and its date
assets:
  bond: { price: null }
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - simulator: csd
    set:
      events:
        - { id: '${code}1', type: PRED, isin: $bond, paymentDate: $start+1, cashPercent: 20, factors: { previous: 1, next: 0.8 } }
        - { id: '${code}2', type: PRED, isin: $bond, paymentDate: $start+2, cashPercent: 30, factors: { previous: 0.8, next: 0.5 } }
  - clock: $start+1
  # The asset's first price is dated before the redemption, and another of that day does not know of it.
  - feed: prices
    rows: [{ isin: $bond, date: $start, clean_price: 100 }]
  - expect: { pool: { collateral: 8000000 } }
  - feed: prices
    rows: [{ isin: $bond, date: $start+1, clean_price: 100, pool_factor: 1 }]
  - expect: { pool: { collateral: 8000000 } }
  - clock: $start+2
  - feed: prices
    rows: [{ isin: $bond, date: $start+2, clean_price: 100, pool_factor: 0.5 }]
  - expect: { pool: { collateral: 5000000 } }
  # A later row that would undo the redemption is held, although a sandbox only warns.
  - feed: prices
    rows: [{ isin: $bond, date: $start+3, clean_price: 100, pool_factor: 0.8 }]
  - clock: $start+3
  - expect: { pool: { collateral: 5000000 } }
  # The second redemption stands when the first is reversed.
  - simulator: csd
    set: { reverse: ['${code}1'] }
  - expect: { pool: { collateral: 5000000 } }
  # Its own reversal also takes back the price row that repeated it.
  - simulator: csd
    set: { reverse: ['${code}2'] }
  - expect: { pool: { collateral: 10000000 } }
