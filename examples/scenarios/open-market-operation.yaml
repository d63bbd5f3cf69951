# yaml-language-server: $schema=../../docs/scenario.schema.json
name: An allotment settles, accrues and is repaid early
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 5000000 }
  - feed: allotments
    rows:
      - {
          operation: MRO-1,
          type: MRO,
          counterparty: $bank,
          amount: 3000000,
          rate: 3.6,
          settlement_date: $start,
          maturity_date: $start+7,
        }
  - clock: $start+1
  # At 3.6%, a million costs 100 a night.
  - expect:
      pool: { credit: 3000300, creditLine: { real: 1999700 } }
  - send: early-repayment
    with: { operation: NO-SUCH }
    reply: rejected C008
  - send: early-repayment
    with: { operation: MRO-1, amount: 3000000.01 }
    reply: rejected C009
  - send: early-repayment
    with: { operation: MRO-1, amount: 1000000 }
    reply: completed
  - expect:
      pool: { credit: 2000200 }
      cash: { balance: 1001999900 }
