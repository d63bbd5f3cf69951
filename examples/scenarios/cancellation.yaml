# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Once T2S has an instruction, T2S decides on its cancellation
assets:
  bond: {}
steps:
  - send: cancel
    with: { reference: NO-SUCH }
    replies: [rejected NRGN X001]
  - simulator: t2s
    set: { instructions: leave-unmatched, cancellations: deny }
  - send: mobilise
    id: TX-1
    with: { isin: $bond, quantity: 1000 }
  - send: cancel
    with: { reference: TX-1 }
    replies: [pending CONF, denied DPRG]
  - simulator: t2s
    set: { instructions: settle, down: true }
  - send: cancel
    id: FIRST
    with: { reference: TX-1 }
  - send: cancel
    with: { reference: TX-1 }
    replies: [denied DPRG X004]
  - simulator: t2s
    set: { down: false }
  - expect:
      replies:
        FIRST: [pending CONF, denied DSET X002]
      pool: { collateral: 1000 }
