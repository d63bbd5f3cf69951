# yaml-language-server: $schema=../../docs/scenario.schema.json
name: An election is checked, and can be cancelled once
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
            paymentDate: $start+8,
            cashPercent: 102,
            redeemedPercent: 100,
          }
  - send: elect
    with: { event: $code, quantity: 1, account: DE-ALFA-SEC1 }
    reply: rejected E001
  - send: elect
    with: { event: $code, quantity: 1001, option: 009 }
    reply: rejected E003 E004
  - send: elect
    id: REGRETTED
    with: { event: $code, quantity: 600 }
  - send: cancel-election
    with: { event: $code, of: REGRETTED }
    reply: seev.041 cancelled
  - send: cancel-election
    with: { event: $code, of: REGRETTED }
    reply: rejected E006
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [demobilisation], reason: Review }
  - send: elect
    with: { event: $code, quantity: 1 }
    reply: rejected E005
  - call: GET /pools/$pool/positions
    answer:
      items: [{ available: 1000 }]
