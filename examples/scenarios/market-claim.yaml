# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A coupon follows the securities that have settled too late for its record date
banks: [giver, taker]
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - simulator: csd
    set:
      penalties: waive
      events: [{ id: $code, type: INTR, isin: $bond, paymentDate: $start+1, cashPercent: 5 }]
  - simulator: t2s
    set: { instructions: fail }
  - { send: demobilise, id: OUT, with: { isin: $bond, quantity: 4000000 } }
  - { send: mobilise, for: taker, id: IN, with: { isin: $bond, quantity: 1000000 } }
  - clock: $start+1
  - expect: { cash: { balance: 1000500000 } }
  - simulator: t2s
    set: { instructions: settle }
  - clock: $start+2
  - expect:
      message: { type: seev.036, fields: { AcctOwnrDocId: OUT, AddtlBizPrcInd/Cd: CLAI, CdtDbtInd: DBIT, MktClmAmt: 200000 } }
      cash: { balance: 1000300000 }
  - for: taker
    expect:
      message: { type: seev.036, count: 1, fields: { AcctOwnrDocId: IN, CdtDbtInd: CRDT, MktClmAmt: 50000 } }
      cash: { balance: 1000050000 }
      tasks: []
  - simulator: csd
    set: { reverse: [$code] }
  - expect: { cash: { balance: 1000000000 } }
  - { for: taker, expect: { cash: { balance: 1000000000 } } }
