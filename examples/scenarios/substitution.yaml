# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A linked delivery waits for its receipt, and ends with it
assets:
  old: {}
  new: {}
steps:
  - send: mobilise
    with: { isin: $old, quantity: 1000 }
  - send: mobilise
    id: IN
    with: { isin: $new, quantity: 1000, date: $start+1 }
  - send: demobilise
    id: OUT
    with: { isin: $old, quantity: 600, follows: IN }
    reply: pending LINK
  - send: demobilise
    with: { isin: $old, quantity: 1, follows: UNKNOWN }
    reply: rejected S031
  - send: mobilise
    with: { isin: $new, quantity: 1, follows: IN }
    reply: rejected S031
  - send: mobilise
    id: DROPPED
    with: { isin: $new, quantity: 400, date: $start+1 }
  - send: demobilise
    id: WITH-IT
    with: { isin: $old, quantity: 400, follows: DROPPED }
  - send: cancel
    with: { reference: DROPPED }
  - expect:
      replies: { WITH-IT: [accepted pending LINK, S032] }
  - clock: $start+1 08:00
  - call: GET /instructions?reference=OUT
    answer:
      items: [{ status: settled }]
