# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Date, route and kind of delivery are checked, and every broken rule is named
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000, date: $start+5 }
    replies: [rejected DDAT S014]
  - send: mobilise
    with: { isin: $bond, quantity: 1000, date: $start-7 }
    replies: [rejected DDAT S015]
  - send: mobilise
    with: { isin: $bond, quantity: 1000, date: $start+22 }
    replies: [rejected DDAT S016]
  - send: mobilise
    with: { isin: $bond, quantity: 1000, csd: OTHRDEF0XXX }
    replies: [rejected DEPT S018]
  - send: mobilise
    with: { isin: $bond, quantity: 0 }
    replace: { <Pmt>FREE: <Pmt>APMT, <SttlmParams>: <SttlmParams><HldInd><Ind>true</Ind></HldInd> }
    replies: [rejected DQUA OTHR S009 S020 S025]
