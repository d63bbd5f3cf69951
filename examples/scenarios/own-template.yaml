# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A message comes from a template of your own
assets:
  bond: {}
steps:
  - send: xml
    file: templates/mobilise.xml
    id: OWN-1
    with: { isin: $bond, quantity: 2500 }
    reply: { says: settled, fields: { AcctOwnrTxId: OWN-1 } }
  - expect:
      pool: { collateral: 2500 }
