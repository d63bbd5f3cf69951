name: A bad week, as release 0.2.0 stored it
about: The backup beside this file is of a sandbox of that release, after `ecms scenario run` of this file.
bank: NOVADEF0XXX
assets:
  redeemed: {}
  relocated: { haircut: 10 }
steps:
  - call: POST /collateral-data
    as: operator
  - send: maximum-credit-line
    with: { amount: 0 }
  - send: mobilise
    with: { isin: $redeemed, quantity: 10000000 }
  - feed: allotments
    rows:
      [
        {
          operation: M1,
          type: MRO,
          counterparty: $bank,
          amount: 1000000,
          rate: 3.6,
          settlement_date: $start,
          maturity_date: $start+2,
        },
      ]
  - simulator: csd
    set:
      events:
        [
          {
            id: HALF,
            type: PRED,
            isin: $redeemed,
            paymentDate: $start+1,
            cashPercent: 50,
            factors: { previous: 1, next: 0.5 },
          },
        ]
  - clock: $start+1
  - feed: prices
    rows: [{ isin: $redeemed, date: $start+1, clean_price: 100 }]
  - simulator: t2s
    set: { autoCollateral: [{ counterparty: $bank, isin: $relocated, quantity: 10000000 }] }
  - simulator: clm
    set: { emptyAccounts: [$bank] }
  - clock: $start+2
  # The factor is lost, the relocation's 9,000,000 are in no book, and the repayment has been rejected too.
  - expect:
      pool: { collateral: 19000000, credit: 1000200 }
      tasks: [payment-rejected, payment-rejected]
