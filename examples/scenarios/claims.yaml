# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A loan is registered, rated, mobilised, updated and demobilised
about: For under a year, a loan loses 8% at steps 1 and 2, and 16% at step 3.
steps:
  - send: claims
    with:
      instructions:
        - { type: MOB, claim: LOAN }
        - { type: RR, debtor: BAKERY, defaultProbability: 0.05 }
        - { type: CCR, claim: LOAN, debtor: BAKERY, amount: 1000000 }
    reply: { says: completed, fields: { OpeTp: [CCR, RR, MOB] } }
  - expect:
      pool: { collateral: 920000 }
  - send: claims
    with:
      instructions:
        - { type: CCOAU, claim: LOAN, amount: 500000 }
        - { type: RU, debtor: BAKERY, defaultProbability: 0.3 }
  - expect:
      pool: { collateral: 420000 }
  - send: claims
    with:
      instructions: [{ type: DEMOB, claim: LOAN }]
  - expect:
      pool: { collateral: 0, creditLine: { real: 0 } }
