# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A difference at T2S is found in the evening
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - simulator: t2s
    set:
      differences: [{ account: DE-NCB-CSD, isin: $bond, quantity: -1 }]
  - clock: '18:40'
  - call: GET /breaks?search=$bond
    as: ncb
    answer:
      items: [{ kind: holding, theirs: 999, ours: 1000, internal: 1000 }]
  - decide: acknowledged
    task: reconciliation-break
  - simulator: t2s
    set:
      differences: [{ account: DE-NCB-CSD, isin: $bond, quantity: 1 }]
