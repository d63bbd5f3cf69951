# yaml-language-server: $schema=../../docs/scenario.schema.json
name: What T2S settles in part is booked, and the rest settles later or is cancelled
assets:
  bond: {}
steps:
  - simulator: t2s
    set: { instructions: settle-in-part, repeat: true }
  - send: mobilise
    id: IN
    with: { isin: $bond, quantity: 1000 }
  - call: GET /pools/$pool/positions
    answer:
      items: [{ actual: 500, provisional: 1000, value: 500 }]
  - simulator: t2s
    set: { instructions: settle }
  - simulator: t2s
    set: { instructions: settle-in-part }
  - send: demobilise
    id: OUT
    with: { isin: $bond, quantity: 400 }
  - clock: '18:40'
  - call: GET /pools/$pool/positions
    answer:
      items: [{ actual: 800, conservative: 600 }]
  - send: cancel
    with: { reference: OUT, direction: deliver }
    reply: cancelled
  - expect:
      instructions: { IN: settled, OUT: cancelled }
      pool: { collateral: 800 }
      tasks: []
