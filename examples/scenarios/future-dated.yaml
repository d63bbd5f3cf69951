# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A future-dated instruction waits for its date, and can be cancelled until then
assets:
  bond: {}
steps:
  - send: mobilise
    id: KEPT
    with: { isin: $bond, quantity: 1000, date: $start+1 }
    replies: [accepted pending FUTU]
  - send: mobilise
    id: REGRETTED
    with: { isin: $bond, quantity: 500, date: $start+1 }
  - send: cancel
    with: { reference: REGRETTED }
    replies: [sese.027 cancelled CANI]
  - send: cancel
    with: { reference: REGRETTED }
    replies: [denied DCAN X003]
  - clock: $start 18:45
  - expect:
      instructions: { KEPT: settled, REGRETTED: cancelled }
      pool: { collateral: 1000 }
      message: { type: camt.019, fields: { SysDt/Dt: $start+1 } }
