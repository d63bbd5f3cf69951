# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A month's penalties that do not add up wait for the NCB, and a late receipt earns its bank one
assets:
  bond: {}
steps:
  - simulator: t2s
    set: { instructions: fail }
  - { send: mobilise, id: LATE, with: { isin: $bond, quantity: 5000000 } }
  - clock: $start+1
  - send: report
    with: { type: semt.018.001.10 }
  - call: GET /pools/$pool/statements/pending
    answer: { items: [{ reference: LATE, quantity: '5000000', status: instructed }] }
  - simulator: t2s
    set: { instructions: settle }
  - simulator: csd
    set: { penalties: overcharge, billPenalties: true }
  - expect: { tasks: [penalties-mismatch] }
  - call: GET /penalties
    answer: { items: [{ instructionReference: LATE, amount: '-100.00', billed: '0.00' }] }
  - { decide: approved, task: penalties-mismatch }
  - expect: { cash: { balance: 1000000100 }, tasks: [] }
