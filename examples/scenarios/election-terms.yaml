# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Elections and votes are checked against the terms of their notice
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 500000 }
  - simulator: csd
    set:
      events:
        - { id: $code, type: TEND, participation: VOLU, isin: $bond, paymentDate: $start+8, cashPercent: 102, redeemedPercent: 100, minimum: 100000, multiple: 1000 }
        - { id: M-$code, type: BMET, isin: $bond, paymentDate: $start+8 }
  - send: elect
    with: { event: $code, quantity: 100000 }
    replace: { "<OptnTp>\n          <Cd>OTHR": <OptnTp><Cd>NOAC }
    reply: rejected E008
  - send: elect
    with: { event: $code, quantity: 99000 }
    reply: rejected E009
  - send: elect
    with: { event: $code, quantity: 100500 }
    reply: rejected E009
  - send: elect
    with: { event: $code, quantity: 101000 }
    reply: accepted
  - send: vote
    with: { event: M-$code, isin: $bond, quantity: 1000 }
    replace:
      <VoteForAllAgndRsltns>: <VotePerAgndRsltn><VoteInstr><IssrLabl>1</IssrLabl>
      <Tp>CFOR</Tp>: <For><Qty><FaceAmt>1001</FaceAmt></Qty></For>
      </VoteForAllAgndRsltns>: </VoteInstr></VotePerAgndRsltn>
    reply: rejected E010
