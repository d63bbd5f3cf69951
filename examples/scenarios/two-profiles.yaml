# yaml-language-server: $schema=../../docs/scenario.schema.json
name: What the lenient profile only warns of, the strict one refuses
assets:
  bond: {}
steps:
  - send: mobilise
    with: &terms { isin: $bond, quantity: 1000 }
    replace: { </Pmt>: </Pmt><RcncltnInd>true</RcncltnInd> }
    reply: rejected S030
  - send: mobilise
    with: *terms
    replace: { </SttlmParams>: </SttlmParams><StgSttlmInstrDtls/> }
    reply: admi.007 M016
  - call: PUT /parties/$bank/profile
    as: ncb
    body: { profile: strict }
  - send: mobilise
    with: *terms
    replace: { </FinInstrmId>: </FinInstrmId><FinInstrmAttrbts/> }
    reply: admi.007 M017
  - send: mobilise
    with: { isin: $bond, quantity: 1000, reference: LONGER-THAN-SIXTEEN }
    reply: admi.007 M018
  - send: mobilise
    id: TWICE
    with: *terms
    reply: sese.025
  - send: mobilise
    id: TWICE
    with: *terms
    reply: admi.007 M019
  - call: GET /pools/$pool/positions
    answer:
      items: [{ available: 1000 }]
