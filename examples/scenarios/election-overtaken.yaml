# yaml-language-server: $schema=../../docs/scenario.schema.json
name: An election that the CSD has stays out of the pool, whatever takes a part of its securities
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - simulator: csd
    set:
      events:
        - { id: '${code}1', type: TEND, participation: VOLU, isin: $bond, paymentDate: $start+8, cashPercent: 100, currency: USD, redeemedPercent: 100 }
        - { id: '${code}2', type: PCAL, isin: $bond, paymentDate: $start+1, cashPercent: 40, redeemedPercent: 40 }
  - send: elect
    id: ALL
    with: { event: '${code}1', quantity: 10000000 }
  - call: POST /pools/$pool/position-corrections
    as: ncb
    body: { account: $account, isin: $bond, change: '-1000000', reason: Miscounted }
    status: 422
  - clock: $start+1
  - expect:
      pool: { collateral: 0 }
      cash: { balance: 1004000000 }
  - send: cancel-election
    with: { event: '${code}1', of: ALL }
  - expect:
      pool: { collateral: 6000000 }
