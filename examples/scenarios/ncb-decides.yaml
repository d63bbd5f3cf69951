# yaml-language-server: $schema=../../docs/scenario.schema.json
name: The NCB decides on a demobilisation above its threshold, until the cut-off
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - call: PUT /parties/$bank/controls
    as: ncb
    body: { demobilisationThreshold: 100, holdsConcentrations: false }
  - send: demobilise
    id: YES
    with: &large { isin: $bond, quantity: 100.01 }
    reply: pending S026
  - decide: approved
    task: large-demobilisation
  - send: demobilise
    id: 'NO'
    with: *large
  - decide: rejected
    task: large-demobilisation
  - send: demobilise
    id: SILENCE
    with: *large
  - clock: '17:44'
  - expect:
      tasks: [large-demobilisation]
  - clock: '17:45'
  - expect:
      instructions: { YES: settled }
      replies:
        'NO': [accepted, pending S026, rejected S027]
        SILENCE: [accepted, pending S026, rejected LATE S028]
      tasks: []
  - call: GET /pools/$pool/positions
    answer:
      items: [{ available: 899.99 }]
