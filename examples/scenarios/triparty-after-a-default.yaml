# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Realisation takes triparty transactions for good
steps:
  - call: POST /collateral-data
    as: operator
  - call: PUT /pools/$pool/triparty-agents
    as: ncb
    body: { agents: [TPAALUL0XXX] }
  - simulator: tpa
    set:
      decreases: hold
      transactions:
        - { id: $code, counterparty: $bank, amount: 1000000 }
        - { id: $code, counterparty: $bank, amount: 400000 }
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [mobilisation, demobilisation, credit, corporate-actions], reason: Default }
  - call: POST /pools/$pool/realisation
    as: ncb
    body: { account: NCB-OWN, reason: Default }
  # The agent has not acted on the approval yet, so it is taken back.
  - expect:
      message: { to: tpa, type: colr.019, says: rejected T004 }
      pool: { collateral: 0 }
  - simulator: tpa
    set: { decreases: execute }
  - clock: $start+1
  - call: GET /pools/$pool/triparty
    answer: { items: [{ exposure: 1000000, realised: true, value: 0 }] }
