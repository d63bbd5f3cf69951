# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A triparty increase counts at once, and a decrease after approval
steps:
  - call: POST /collateral-data
    as: operator
  - call: PUT /pools/$pool/triparty-agents
    as: ncb
    body: { agents: [TPAALUL0XXX] }
  # The second report overtakes the first, which must not count afterwards.
  - simulator: tpa
    set:
      reorder: true
      repeat: true
      transactions:
        - { id: $code, counterparty: $bank, amount: 1000000 }
        - { id: $code, counterparty: $bank, amount: 1500000 }
  - expect:
      pool: { collateralByKind: { triparty: 1500000 }, creditLine: { real: 1500000 } }
  - simulator: tpa
    set:
      transactions: [{ id: $code, counterparty: $bank, amount: 400000.50 }]
  - expect:
      message: { to: tpa, type: colr.019, says: approved }
      pool: { collateralByKind: { triparty: 400000.50 } }
  - simulator: tpa
    set:
      transactions: [{ id: $code, counterparty: $bank, amount: 0 }]
  - expect:
      message: { to: tpa, type: colr.019, says: approved, fields: { CollInstrTp/Cd: TERM } }
      pool: { collateral: 0 }
      tasks: []
