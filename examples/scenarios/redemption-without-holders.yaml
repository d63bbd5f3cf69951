# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A partial redemption lowers the factor although nobody had pledged the bond
assets:
  bond: {}
steps:
  - simulator: csd
    set:
      events: [{ id: $code, type: PRED, isin: $bond, paymentDate: $start+1, cashPercent: 50, factors: { previous: 1, next: 0.5 } }]
  - clock: $start+1
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - expect: { pool: { collateral: 5000000 } }
