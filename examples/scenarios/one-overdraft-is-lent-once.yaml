# yaml-language-server: $schema=../../docs/scenario.schema.json
name: An overdraft that stands through an outage of CLM is lent once
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - simulator: clm
    set: { balances: { $bank: '-4000000' }, down: true }
  - clock: $start+3
  - simulator: clm
    set: { down: false }
  - call: GET /pools/$pool/operations
    answer:
      items: [{ type: automatic-marginal-lending, allotted: 4000000, settlementDate: $start }]
