# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A realisation survives a rejection, an unblocking and a mistyped amount, and another pool's shortfall holds its surplus
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - feed: external-collateral
    rows: [{ pool: $contingencyPool, type: gold, amount: 100 }]
  - call: PUT /pools/$contingencyPool/credit-freezings/econs
    body: { amount: '100' }
  - feed: external-collateral
    rows: [{ pool: $contingencyPool, type: gold, amount: 0 }]
  - simulator: t2s
    set: { instructions: reject }
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [mobilisation, demobilisation, credit, corporate-actions], reason: Default }
  - call: POST /pools/$pool/realisation
    as: ncb
    body: &realisation { account: NCB-OWN, reason: Default }
  - call: GET /pools/$pool/realisations
    answer:
      items: [{ status: open, securities: 0 }]
  - simulator: t2s
    set: { instructions: settle }
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [], reason: By mistake }
  - send: demobilise
    id: OUT
    with: { isin: $bond, quantity: 1000 }
  - expect:
      instructions: { OUT: awaiting-cover }
      tasks: [margin-call, realisation-open, enforcement-rejected]
  - send: cancel
    with: { reference: OUT, direction: deliver }
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [mobilisation, demobilisation, credit, corporate-actions], reason: Default }
  - call: POST /pools/$pool/realisation
    as: ncb
    body: *realisation
  - call: POST /pools/$pool/realisation/proceeds
    as: ncb
    body: { amount: '95000000', reason: Sold }
    status: 422
    answer: { rule: P010 }
  - call: POST /pools/$pool/realisation/proceeds
    as: ncb
    body: { amount: '9500000', reason: Sold }
    answer: { securities: 10000000, surplus: 9500000 }
  - expect:
      cash: { balance: 1000000000 }
      tasks: [margin-call, debt-held]
  - call: GET /pools/$pool/debts?status=held
    remember: { debt: items.0.id }
  - call: POST /pools/$pool/debts/$debt/retry
    as: ncb
  - expect:
      cash: { balance: 1009500000 }
      tasks: [margin-call]
