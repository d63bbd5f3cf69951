# yaml-language-server: $schema=../../docs/scenario.schema.json
name: The NCB mends an opening balance and a position, whatever the cover
assets:
  bond: {}
steps:
  - feed: positions
    rows: [{ account: $account, isin: $bond, quantity: 10000 }]
  - call: POST /pools/$pool/position-corrections
    as: ncb
    body: { kind: opening-balance, account: $account, isin: $bond, change: '-9000', reason: One zero too many }
    answer: { kind: opening-balance, was: 10000, becomes: 1000 }
  - simulator: t2s
    set:
      differences: [{ account: DE-NCB-CSD, isin: $bond, quantity: -300 }]
  - clock: $start+1
  - send: credit-freezing
    with: { amount: 900 }
  - expect: { tasks: [reconciliation-break] }
  - call: POST /pools/$pool/position-corrections
    as: ncb
    body: { account: $account, isin: $bond, change: '-1001', reason: More than there is }
    status: 422
  - call: POST /pools/$pool/position-corrections
    as: ncb
    body: { account: $account, isin: $bond, change: '-300', reason: Delivered without an instruction }
  - expect:
      pool: { collateral: 700, marginCall: 200 }
      tasks: [margin-call]
