# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A triparty decrease is checked like a demobilisation
steps:
  - call: POST /collateral-data
    as: operator
  - call: PUT /pools/$pool/triparty-agents
    as: ncb
    body: { agents: [TPAALUL0XXX] }
  - simulator: tpa
    set:
      transactions: [{ id: $code, counterparty: $bank, amount: 1000 }]
  - send: triparty-decrease
    as: tpa
    with: { transaction: $code, amount: 1000 }
  - expect:
      message: { to: tpa, type: colr.019, says: rejected T001 }
  - simulator: clm
    set: { creditLines: refuse }
  - &decrease
    send: triparty-decrease
    as: tpa
    with: { transaction: $code, amount: 400 }
  - expect:
      message: { to: tpa, type: colr.019, says: rejected T006 }
  - simulator: clm
    set: { creditLines: confirm }
  - call: PUT /parties/$bank/controls
    as: ncb
    body: { demobilisationThreshold: 100, holdsConcentrations: false }
  - *decrease
  - decide: rejected
    task: large-demobilisation
  - expect:
      message: { to: tpa, type: colr.019, says: rejected T007 }
  - send: credit-freezing
    with: { amount: 1000 }
  - send: triparty-decrease
    as: tpa
    with: { transaction: $code, amount: 999 }
  - *decrease
  - expect:
      message: { to: tpa, type: colr.019, says: rejected T002 }
  - clock: '17:45'
  - expect:
      message: { to: tpa, type: colr.019, says: rejected T005 }
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [demobilisation], reason: Review }
  - *decrease
  - expect:
      message: { to: tpa, type: colr.019, says: rejected T003 T004 }
      pool: { collateral: 1000 }
