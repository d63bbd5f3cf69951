# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A silent triparty agent is noticed, and the task closes when it speaks
steps:
  - call: POST /collateral-data
    as: operator
  - call: PUT /pools/$pool/triparty-agents
    as: ncb
    body: { agents: [TPAALUL0XXX] }
  - simulator: tpa
    set:
      decreases: hold
      stocks: withhold
      transactions:
        - { id: $code, counterparty: $bank, amount: 1000000 }
        - { id: $code, counterparty: $bank, amount: 400000 }
  - clock: '08:59'
  - expect:
      pool: { collateral: 400000 }
      tasks: []
  - clock: '09:00'
  - expect: { tasks: [overdue] }
  - simulator: tpa
    set: { decreases: execute }
  - expect: { tasks: [] }
  # Two evenings without a statement are one task.
  - clock: $start+2
  - expect: { tasks: [overdue] }
  - simulator: tpa
    set: { stocks: complete }
  - expect:
      pool: { collateral: 400000 }
      tasks: []
