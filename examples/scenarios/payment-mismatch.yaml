# yaml-language-server: $schema=../../docs/scenario.schema.json
name: When the cash and the confirmation disagree, the NCB decides
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - simulator: csd
    set:
      cash: short
      events: [{ id: $code, type: INTR, isin: $bond, paymentDate: $start+1, cashPercent: 10 }]
  - clock: $start+1
  - expect:
      cash: { balance: 1000000000 }
  - decide: approved
    task: payment-mismatch
  - expect:
      cash: { balance: 1000000099 }
