# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Freezing, limits and the maximum shape the credit line
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - send: credit-freezing
    with: { amount: 1000.01 }
    reply: rejected P001
  - send: credit-freezing
    as: ncb
    with: { amount: 100 }
    reply: completed
  - send: credit-freezing
    with: { amount: 0 }
    reply: rejected P002
  - send: maximum-credit-line
    with: { amount: 750, pool: DE-ALFA-01 }
    reply: rejected P003
  - send: maximum-credit-line
    with: { amount: 750 }
  - expect:
      cash: { creditLine: 750 }
  - send: limits
    with: { relativePercent: 50 }
    reply: rejected P004
  - send: limits
    as: ncb
    with: { relativePercent: 50 }
  - expect:
      pool: { usable: 500, free: 400, creditLine: { real: 400 } }
