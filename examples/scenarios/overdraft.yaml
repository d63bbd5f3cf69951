# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Intraday credit that is not repaid becomes marginal lending
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000000 }
  - simulator: clm
    set: { useUpCredit: [$bank] }
  - clock: '18:40'
  - expect:
      pool: { credit: 1000000, free: 0 }
      cash: { balance: 0, creditLine: 0 }
      message: { type: camt.054, count: 1 }
