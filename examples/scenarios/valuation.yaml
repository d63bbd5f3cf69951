# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A bond is worth its price and accrued interest, less the haircut, while it is listed
about: The coupon of 0.95% has accrued for 71 of 365 days.
assets:
  bond: { price: 85, haircut: 16.7, coupon: 0.95, maturity: 2028-10-19 }
date: 2022-12-29
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - expect:
      pool: { collateral: 7095893.38 }
  - feed: eligible-assets?list=scenarios
    rows:
      - CHANGE: D
        ISIN_CODE: $bond
        HAIRCUT_CATEGORY: L1C
        TYPE: AT01
        DENOMINATION: EUR
        MATURITY_DATE: 2028-10-19
        ISSUER_CSD: CLDE01
        COUPON_DEFINITION: CD4
        COUPON_RATE (%): 0.95
        ISSUER_NAME: Scenario Issuer
        ISSUER_GROUP: IG3
  - expect:
      pool: { collateral: 0 }
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
    reply: rejected DSEC S005
  - send: demobilise
    with: { isin: $bond, quantity: 10000000 }
    reply: settled
