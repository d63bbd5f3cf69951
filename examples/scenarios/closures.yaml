# yaml-language-server: $schema=../../docs/scenario.schema.json
name: What is empty can be closed, and the credit line passes to the next pool
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - { call: PUT /accounts/$account/closure, as: ncb, body: { reason: Unused }, status: 422, answer: { rule: N001 } }
  - { call: PUT /parties/$bank/closure, as: ncb, body: { reason: Wound up }, status: 422, answer: { rule: N001 } }
  - call: POST /routes/closures
    as: ncb
    body: { ncb: $ncb, issuerCsd: CLDE01, counterpartyCsd: CSDADEF0XXX, reason: Unused }
    status: 422
  - feed: parties
    rows: [{ bic: $bank, name: Bank, type: counterparty, pool: $code-03, account: $code-SEC3 }]
  - send: demobilise
    with: { isin: $bond, quantity: 1000 }
  - { call: PUT /pools/$pool/closure, as: ncb, body: { reason: Replaced } }
  - { send: mobilise, with: { isin: $bond, quantity: 1000 }, reply: sese.024 rejected SAFE S003 }
  - { send: marginal-lending, with: { amount: 1 }, reply: camt.998 rejected P003 }
  - { call: PUT /accounts/$account/closure, as: ncb, body: { closed: false, reason: Needed }, status: 422, answer: { rule: N002 } }
  - send: mobilise
    with: { isin: $bond, quantity: 2000, account: $code-SEC3 }
  - expect: { cash: { creditLine: 2000 } }
  - send: demobilise
    with: { isin: $bond, quantity: 2000, account: $code-SEC3 }
  - { call: PUT /parties/$bank/closure, as: ncb, body: { reason: Wound up } }
  - { call: GET /pools, status: 401 }
  - feed: parties
    rows: [{ bic: $bank, name: Bank, type: counterparty, pool: $code-04 }]
    refused: is closed
  - { call: PUT /parties/$bank/closure, as: ncb, body: { closed: false, reason: A mistake } }
  - { call: GET /pools/$pool, answer: { closedOn: $start } }
