# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A technical fault is answered with admi.007, and nothing is stored
assets:
  bond: {}
steps:
  - send: xml
    text: <RequestPayload>
    reply: admi.007 M001
  - send: mobilise
    with: &terms { isin: $bond, quantity: 1000 }
    replace: { UTF-8: UTF-16 }
    reply: admi.007 M002
  - send: xml
    text: <!DOCTYPE RequestPayload><RequestPayload/>
    reply: admi.007 M003
  - send: xml
    file: templates/too-deep.xml
    reply: admi.007 M004
  - send: xml
    text: <RequestPayload/>
    reply: admi.007 M005
  - send: mobilise
    with: *terms
    header: { type: sese.023.001.01 }
    reply: admi.007 M006
  - send: mobilise
    with: *terms
    replace: { RECE: SIDEWAYS }
    reply: admi.007 M007
  - send: mobilise
    with: *terms
    replace: { <MsgDefIdr>sese.023.001.09: <MsgDefIdr>sese.020.001.06 }
    reply: admi.007 M008
  - call: GET /instructions
    answer: { total: 0 }
