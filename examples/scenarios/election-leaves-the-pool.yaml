# yaml-language-server: $schema=../../docs/scenario.schema.json
name: An election for dollars needs cover and a lower line before the CSD is told
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - send: credit-freezing
    with: { amount: 600 }
  - simulator: csd
    set:
      events:
        - { id: $code, type: TEND, participation: VOLU, isin: $bond, paymentDate: $start+1, cashPercent: 110, currency: USD, redeemedPercent: 100 }
  - send: elect
    with: { event: $code, quantity: 401 }
    reply: rejected E007
  - simulator: clm
    set: { down: true }
  - send: elect
    id: WAITS
    with: { event: $code, quantity: 400 }
  - expect:
      pool: { collateral: 600, creditLine: { expected: 0, real: 400 } }
      message: { to: csd, type: seev.033, count: 0 }
  - simulator: clm
    set: { down: false }
  - expect:
      replies: { WAITS: [seev.034 accepted] }
      cash: { creditLine: 0 }
  - send: cancel-election
    with: { event: $code, of: WAITS }
    reply: seev.041 cancelled
  - expect:
      pool: { collateral: 1000, creditLine: { real: 400 } }
  - send: elect
    with: { event: $code, quantity: 300 }
    reply: seev.034 accepted
  - clock: $start+1
  - expect:
      pool: { collateral: 700, marginCall: 0 }
      tasks: []
