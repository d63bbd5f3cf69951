# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A fully used pool swaps one bond for two cheaper ones, as the optimiser says
assets:
  dear: {}
  cheap: {}
  middling: {}
steps:
  - send: mobilise
    with: { isin: $dear, quantity: 1000 }
  - call: PUT /pools/$pool/credit-freezings/all
    body: { amount: '1000' }
  - call: POST /pools/$pool/optimisation
    body:
      assets:
        - { isin: $dear, costBasisPoints: '30' }
        - { isin: $cheap, outside: '600', costBasisPoints: '10' }
        - { isin: $middling, outside: '600', costBasisPoints: '20' }
    answer:
      movements: [{ isin: $cheap, quantity: '600' }, { isin: $middling, quantity: '400' }, { isin: $dear }]
      cost: { before: '3.00', after: '1.40' }
  - call: POST /pools/$pool/movements
    body:
      reference: SWAP
      movements:
        - { kind: mobilisation, isin: $cheap, quantity: '600' }
        - { kind: mobilisation, isin: $middling, quantity: '400' }
        - { kind: demobilisation, isin: $dear, quantity: '1000' }
  - call: GET /instructions?reference=SWAP-3
    answer:
      items: [{ status: settled }]
