# yaml-language-server: $schema=../../docs/scenario.schema.json
name: After a default the NCB blocks the bank and takes its collateral
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - send: claims
    with:
      instructions:
        - { type: CCR, claim: LOAN, debtor: BAKERY, amount: 100000 }
        - { type: RR, debtor: BAKERY, defaultProbability: 0.05 }
        - { type: MOB, claim: LOAN }
  - send: marginal-lending
    with: { amount: 900 }
  - send: demobilise
    id: LATER
    with: { isin: $bond, quantity: 1, date: $start+2 }
  - call: POST /pools/$pool/realisation
    as: ncb
    body: &realisation { account: NCB-OWN, reason: Default }
    status: 422
    answer: { rule: P005 }
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [mobilisation, demobilisation, credit, corporate-actions], reason: Default }
  - send: mobilise
    with: { isin: $bond, quantity: 1 }
    reply: rejected S019
  - send: marginal-lending
    with: { amount: 1 }
    reply: rejected C005
  - send: claims
    with:
      instructions: [{ type: DEMOB, claim: LOAN }]
    reply: K024
  - call: POST /pools/$pool/realisation
    as: ncb
    body: { account: $contingencyAccount, reason: Default }
    status: 422
    answer: { rule: P006 }
  - call: POST /pools/$pool/realisation
    as: ncb
    body: *realisation
    status: 422
    answer: { rule: P007 }
  - send: cancel
    as: ncb
    with: { reference: LATER, direction: deliver }
  - call: POST /pools/$pool/realisation
    as: ncb
    body: *realisation
  - expect:
      pool: { collateral: 0, marginCall: 900 }
  - send: claims
    with:
      instructions: [{ type: CCOAU, claim: LOAN, amount: 1 }]
    reply: K012
