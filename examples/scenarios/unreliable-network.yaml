# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Messages that come late, twice and out of order have one effect
assets:
  bond: {}
steps:
  - simulator: t2s
    set: { delayMilliseconds: 50, repeat: true, reorder: true }
  - simulator: clm
    set: { repeat: true, reorder: true }
  # The confirmation overtakes the match, which is then out of date.
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
    replies: [accepted, settled]
  - send: marginal-lending
    with: { amount: 300 }
    replies: [accepted, completed]
  - expect:
      pool: { collateral: 1000, credit: 300, creditLine: { real: 700 } }
      cash: { balance: 1000000300, creditLine: 700 }
