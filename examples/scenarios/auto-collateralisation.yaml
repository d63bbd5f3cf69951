# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Auto-collateralisation that is unpaid at 16:30 is relocated into the pool and debited
assets:
  bond: { haircut: 10 }
steps:
  - call: POST /collateral-data
    as: operator
  - simulator: t2s
    set:
      instructions: leave-pending
      autoCollateral: [{ counterparty: $bank, isin: $bond, quantity: 1000000 }]
  - simulator: clm
    set: { emptyAccounts: [$bank] }
  - clock: '16:30'
  - call: GET /instructions
    remember: { relocation: items.0.reference }
  - send: cancel
    with: { reference: $relocation }
    replies: [denied X005]
  - simulator: t2s
    set: { instructions: settle }
  - expect:
      pool: { collateral: 900000 }
      cash: { balance: -900000, creditLine: 900000 }
  - simulator: clm
    set: { emptyAccounts: [$bank] }
