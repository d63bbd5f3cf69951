# yaml-language-server: $schema=../../docs/scenario.schema.json
name: The CSD announces and pays a coupon and a redemption by itself
assets:
  bond: { coupon: 4, maturity: $start+2 }
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000000 }
  - clock: $start+1
  - expect:
      message: { type: seev.031, count: 2 }
  - clock: $start+2
  - expect:
      message: { type: seev.036, count: 2 }
      pool: { collateral: 0 }
      cash: { balance: 1001040000 }
