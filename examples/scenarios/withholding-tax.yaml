# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Each holder of a coupon bears its own rate of tax
about: The gross amounts add up to 1,000,000, and the taxes to the 97,750 that the CSD has withheld.
banks: [exempt, treaty, full]
assets:
  bond: { country: DE }
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - feed: tax-rates
    rows: [{ account: $account, issuer_country: DE, rate: 0 }]
  - { send: mobilise, for: treaty, with: { isin: $bond, quantity: 6000000 } }
  - { feed: tax-rates, for: treaty, rows: [{ account: $account, issuer_country: DE, rate: 15 }] }
  - { send: mobilise, for: full, with: { isin: $bond, quantity: 4000000 } }
  - { feed: tax-rates, for: full, rows: [{ account: $account, issuer_country: DE, rate: 26.375 }] }
  - simulator: csd
    set: { events: [{ id: $code, type: INTR, isin: $bond, paymentDate: $start+1, cashPercent: 5 }] }
  - clock: $start+1
  - expect:
      message: { type: seev.036, fields: { GrssCshAmt: 500000, WhldgTaxAmt: 0, PstngAmt: 500000 } }
      cash: { balance: 1000500000 }
  - for: treaty
    expect:
      message: { type: seev.036, fields: { GrssCshAmt: 300000, WhldgTaxAmt: 45000, PstngAmt: 255000 } }
      cash: { balance: 1000255000 }
  - for: full
    expect:
      message: { type: seev.036, fields: { GrssCshAmt: 200000, WhldgTaxAmt: 52750, PstngAmt: 147250 } }
      cash: { balance: 1000147250 }
      tasks: []
  # This time the CSD withholds 30% from everybody, which the recorded rates cannot explain.
  - simulator: csd
    set:
      tax: flat
      events: [{ id: $code-2, type: INTR, isin: $bond, paymentDate: $start+2, cashPercent: 5, taxPercent: 30 }]
  - clock: $start+2
  - expect: { tasks: [payment-mismatch], cash: { balance: 1000500000 } }
  - { decide: approved, task: payment-mismatch }
  - expect: { cash: { balance: 1000850000 } }
  - simulator: csd
    set: { reverse: [$code] }
  - { for: full, expect: { cash: { balance: 1000140000 }, tasks: [] } }
