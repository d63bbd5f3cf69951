# yaml-language-server: $schema=../../docs/scenario.schema.json
name: In a claims file each instruction stands alone
steps:
  - send: claims
    with:
      instructions:
        - { type: CCR, id: ONCE, claim: LOAN, debtor: BAKERY, amount: 25000 }
        - { type: CCR, claim: LOAN, debtor: BAKERY, amount: 25000 }
        - { type: CCR, claim: NO-DEBTOR, amount: 25000 }
        - { type: CCR, claim: IDLE, debtor: BAKERY, amount: 25000 }
        - { type: RR, debtor: BAKERY, defaultProbability: 0.1 }
        - { type: RR, debtor: BAKERY, defaultProbability: 0.2 }
        - { type: CCOAU, id: ONCE, claim: LOAN, amount: 1 }
        - { type: CCOAU, claim: LOAN, amount: 1, currency: CHF }
        - { type: CCOAU, claim: NO-SUCH, amount: 1 }
        - { type: MOB, claim: LOAN, account: DE-NOVA-CC1 }
        - { type: MOB, claim: LOAN, date: $start-3 }
        - { type: MOB, claim: LOAN, date: $start+11 }
        - { type: MOB, claim: LOAN }
        - { type: MOB, claim: LOAN }
        - { type: DEMOB, claim: IDLE }
    reply: K005 K006 K007 K008 K009 K010 K011 K013 K014 K016 K025
  - expect:
      pool: { collateral: 23000 }
