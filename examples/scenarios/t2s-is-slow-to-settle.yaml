# yaml-language-server: $schema=../../docs/scenario.schema.json
name: T2S leaves an instruction unmatched, then fails it, and then settles it
assets:
  bond: {}
steps:
  - simulator: t2s
    set: { instructions: leave-unmatched }
  - send: mobilise
    id: TX-1
    with: { isin: $bond, quantity: 1000 }
    reply: unmatched CMIS
  - simulator: t2s
    set: { instructions: leave-pending }
  - simulator: t2s
    set: { instructions: fail }
  - clock: $start+1
  - call: GET /pools/$pool/positions
    answer:
      items: [{ actual: 0, provisional: 1000, conservative: 0, value: 0 }]
  - simulator: t2s
    set: { instructions: settle }
  - expect:
      replies:
        TX-1: [accepted, unmatched CMIS, matched pending PRCY, matched failing CLAC, settled]
      pool: { collateral: 1000 }
