# yaml-language-server: $schema=../../docs/scenario.schema.json
name: What is elected is blocked, and paid even when the CSD's messages overtake each other
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - simulator: csd
    set:
      events:
        - {
            id: $code,
            type: TEND,
            participation: VOLU,
            isin: $bond,
            paymentDate: $start+1,
            cashPercent: 102,
            redeemedPercent: 100,
          }
  - send: elect
    with: { event: $code, quantity: 300 }
    reply: seev.034 accepted
  - send: demobilise
    with: { isin: $bond, quantity: 701 }
    reply: rejected S013
  - simulator: csd
    set: { reorder: true, delayMilliseconds: 150 }
  - clock: '17:00'
  - send: elect
    with: { event: $code, quantity: 100 }
    reply: rejected E002
  - clock: $start+1
  - expect:
      pool: { collateral: 700 }
      cash: { balance: 1000000306 }
      tasks: []
