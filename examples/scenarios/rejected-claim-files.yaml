# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A claims file must be the sender's, new, whole and rightly counted
steps:
  - send: claims
    with:
      riadCode: DE90002
      instructions: &loan [{ type: CCR, claim: LOAN, debtor: BAKERY, amount: 100000 }]
    reply: rejected K001
  - send: claims
    with: { page: 2, instructions: *loan }
    reply: rejected K003
  - send: claims
    with: { instructions: *loan }
    replace: { <NbOfCCR>1: <NbOfCCR>2 }
    reply: rejected K004
  - call: GET /claims
    answer: { total: 0 }
  - send: claims
    with: { reference: FILE-1, instructions: *loan }
    reply: completed
  - send: claims
    with: { reference: FILE-1, instructions: *loan }
    reply: rejected K002
