# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A transfer to another pool needs cover, and never reaches T2S
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - send: credit-freezing
    with: { amount: 800 }
  - send: demobilise
    id: MOVE
    with: { isin: $bond, quantity: 300, otherAccount: $contingencyAccount }
    reply: pending LACK
  - send: credit-freezing
    with: { amount: 100 }
  - expect:
      instructions: { MOVE: settled }
      pool: { collateral: 700, creditLine: { real: 600 } }
      message: { to: t2s, type: sese.023, count: 1 }
  - expect:
      pool: { id: $contingencyPool, collateral: 300, creditLine: { suggested: 0 } }
