# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Securities leave only when CLM has lowered the credit line
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - simulator: clm
    set: { useUpCredit: [$bank] }
  - send: demobilise
    id: OUT
    with: { isin: $bond, quantity: 400 }
  - expect:
      instructions: { OUT: awaiting-credit-line }
      pool: { collateral: 600, creditLine: { suggested: 600, expected: 600, real: 1000 } }
      message: { to: t2s, type: sese.023, count: 1 }
      tasks: [credit-line-held]
  - simulator: clm
    set: { emptyAccounts: [$bank], creditLines: confirm }
  - expect:
      instructions: { OUT: settled }
  - simulator: clm
    set: { creditLines: refuse }
  - send: demobilise
    with: { isin: $bond, quantity: 100 }
    reply: rejected OTHR S022
  - expect:
      pool: { collateral: 600, creditLine: { real: 600 } }
      message: { to: t2s, type: sese.023, count: 2 }
