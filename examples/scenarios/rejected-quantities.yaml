# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A quantity is positive, fits its currency and its asset, and is held
assets:
  bond: {}
  large: { minimum: 100000, multiple: 1000 }
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 0 }
    replies: [rejected DQUA S009]
  - send: mobilise
    with: { isin: $bond, quantity: 1000.001 }
    replies: [rejected DQUA S010]
  - send: mobilise
    with: { isin: $large, quantity: 99000 }
    replies: [rejected DQUA S011]
  - send: mobilise
    with: { isin: $large, quantity: 100500 }
    replies: [rejected DQUA S012]
  - send: mobilise
    with: { isin: $large, quantity: 100000 }
    reply: settled
  - send: demobilise
    with: { isin: $large, quantity: 101000 }
    replies: [rejected DQUA S013]
