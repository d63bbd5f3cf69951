# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Only an eligible claim is mobilised
steps:
  - feed: parties
    rows:
      - {
          bic: $bank,
          name: Bank $code,
          type: counterparty,
          pool: $contingencyPool,
          account: $code-CC2,
          account_type: credit-claims,
        }
  - send: claims
    with:
      instructions:
        - { type: RR, debtor: BAKERY, defaultProbability: 0.05 }
        - { type: RR, debtor: SELF, defaultProbability: 0.05 }
        - { type: RR, debtor: SHAKY, defaultProbability: 0.41 }
        - { type: CCR, claim: GOOD, debtor: BAKERY, amount: 100000 }
        - { type: CCR, claim: DOLLAR, debtor: BAKERY, amount: 100000, currency: USD, subordinated: true }
        - { type: CCR, claim: DUE, debtor: BAKERY, amount: 100000, maturity: $start }
        - { type: CCR, claim: ENGLISH, debtor: BAKERY, amount: 500000, law: GB }
        - { type: CCR, claim: OWN, debtor: SELF, debtorRiad: $riad, amount: 100000 }
        - { type: CCR, claim: RISKY, debtor: SHAKY, amount: 100000 }
        - { type: CCR, claim: SMALL, debtor: BAKERY, amount: 24999.99 }
        - { type: MOB, claim: GOOD, account: $code-CC2 }
        - { type: MOB, claim: DOLLAR, account: $claimsAccount }
        - { type: MOB, claim: DUE, account: $claimsAccount }
        - { type: MOB, claim: ENGLISH, account: $claimsAccount }
        - { type: MOB, claim: OWN, account: $claimsAccount }
        - { type: MOB, claim: RISKY, account: $claimsAccount }
        - { type: MOB, claim: SMALL, account: $claimsAccount }
    reply: K015 K017 K018 K019 K020 K021 K022 K023
  - expect:
      pool: { collateral: 0 }
