# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A demobilisation waits for cover, and is rejected at the cut-off without it
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - send: credit-freezing
    with: { amount: 1000 }
  - send: demobilise
    id: SMALL
    with: { isin: $bond, quantity: 100 }
    replies: [accepted, pending LACK S021]
  - send: demobilise
    id: LARGE
    with: { isin: $bond, quantity: 500 }
  - send: mobilise
    with: { isin: $bond, quantity: 100 }
  - clock: '17:44'
  - expect:
      instructions: { SMALL: settled, LARGE: awaiting-cover }
  - clock: '17:45'
  - expect:
      replies:
        LARGE: [accepted, pending LACK S021, rejected LATE S023]
      pool: { collateral: 1000 }
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
    replies: [rejected DDAT S017]
