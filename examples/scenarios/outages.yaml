# yaml-language-server: $schema=../../docs/scenario.schema.json
name: While T2S or CLM is down, instructions wait, and afterwards they go on
assets:
  bond: {}
steps:
  - simulator: t2s
    set: { down: true }
  - send: mobilise
    id: IN
    with: { isin: $bond, quantity: 1000 }
    replies: [accepted]
  - simulator: t2s
    set: { down: false }
  - simulator: clm
    set: { down: true }
  - send: demobilise
    id: OUT
    with: { isin: $bond, quantity: 400 }
  - clock: $start+1
  - expect:
      instructions: { IN: settled, OUT: awaiting-credit-line }
      pool: { creditLine: { expected: 600, real: 1000 } }
  - simulator: clm
    set: { down: false }
  - expect:
      instructions: { OUT: settled }
      cash: { creditLine: 600 }
      tasks: []
