# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A message that is sent again has one effect, and its id cannot be reused
assets:
  bond: {}
steps:
  - send: mobilise
    id: TX-1
    with: { isin: $bond, quantity: 1000 }
  - send: mobilise
    id: TX-1
    with: { isin: $bond, quantity: 1000 }
    replace: { </CreDt>: </CreDt><PssblDplct>true</PssblDplct> }
    replies: [accepted, matched, settled]
  - send: mobilise
    id: TX-1
    with: { isin: $bond, quantity: 2000 }
    reply: admi.007 M013
  - expect:
      pool: { collateral: 1000 }
