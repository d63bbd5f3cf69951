# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A bad line of a triparty agent is one task until the agent or the NCB mends it
steps:
  - call: POST /collateral-data
    as: operator
  - call: PUT /pools/$pool/triparty-agents
    as: ncb
    body: { agents: [TPAALUL0XXX] }
  # The second pool has no agreement.
  - simulator: tpa
    set:
      transactions:
        - { id: $code, counterparty: $bank, amount: 1000000 }
        - { id: '${code}-2', counterparty: $bank, pool: $contingencyPool, amount: 5000 }
  - clock: $start+1
  - expect:
      pool: { collateral: 1000000 }
      tasks: [reconciliation-break]
  - simulator: tpa
    set:
      transactions: [{ id: '${code}-2', counterparty: $bank, amount: 0 }]
  - expect:
      message: { to: tpa, type: colr.019, says: rejected M014 }
  - call: PUT /pools/$contingencyPool/triparty-agents
    as: ncb
    body: { agents: [TPAALUL0XXX] }
  # The line now counts. Its amount has come without a flow, which stands until the next statement confirms it.
  - clock: $start+3
  - expect: { tasks: [] }
  - simulator: tpa
    set: { stocks: twice }
  - clock: $start+4
  - expect: { tasks: [reconciliation-break, reconciliation-break] }
  - simulator: tpa
    set: { stocks: empty }
  - clock: $start+7
  - expect: { tasks: [reconciliation-break, reconciliation-break] }
  - simulator: tpa
    set: { stocks: complete }
  - clock: $start+8
  - expect:
      pool: { collateral: 1000000 }
      tasks: []
