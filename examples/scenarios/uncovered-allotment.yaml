# yaml-language-server: $schema=../../docs/scenario.schema.json
name: An allotment without cover waits, and settles when the pool improves
assets:
  bond: {}
steps:
  - feed: allotments
    rows:
      - {
          operation: MRO-1,
          type: MRO,
          counterparty: $bank,
          amount: 1000,
          rate: 3.6,
          settlement_date: $start,
          maturity_date: $start+7,
        }
  - call: GET /pools/$pool/payments
    answer:
      items: [{ status: awaiting-cover }]
  - send: mobilise
    with: { isin: $bond, quantity: 1500 }
  - expect:
      pool: { credit: 1000, free: 500 }
      cash: { balance: 1000001000, creditLine: 500 }
