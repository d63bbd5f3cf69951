# yaml-language-server: $schema=../../docs/scenario.schema.json
name: An NCB admits additional credit claims, and claims in contingency pools
about: It needs a sandbox of its own, since the policy is for all the NCB's banks.
date: 2021-07-05
steps:
  - feed: credit-claims
    rows:
      - &loan { account: $claimsAccount, reference: A, debtor: Mill, outstanding: 1000000, maturity_date: $start+300, interest_type: fixed, default_probability_percent: 1.2 }
    refused: K022
  - call: PUT /parties/$ncb/claim-policy
    as: ncb
    body: { additionalUpToPercent: '1.5', inContingencyPools: false }
  - { feed: credit-claims, rows: [*loan], refused: has no haircut }
  - { feed: additional-claim-haircuts, file: ../feeds/additional-claim-haircuts.csv }
  - { feed: credit-claims, rows: [*loan] }
  - expect: { pool: { collateral: 460000 } }
  - feed: parties
    rows: [{ bic: $bank, name: Bank, type: counterparty, pool: $contingencyPool, account: $code-CC2, account_type: credit-claims }]
  - feed: credit-claims
    rows:
      - &other { account: $code-CC2, reference: B, debtor: Inn, outstanding: 1000000, maturity_date: $start+300, interest_type: floating, capped: 'yes', default_probability_percent: 1 }
    refused: K015
  - call: PUT /parties/$ncb/claim-policy
    as: ncb
    body: { additionalUpToPercent: '1', inContingencyPools: true }
  - { feed: credit-claims, rows: [*other] }
  - expect: { pool: { collateral: 0 } }
  - expect: { pool: { id: $contingencyPool, collateral: 580000 } }
  - call: PUT /parties/$ncb/claim-policy
    as: ncb
    body: { additionalUpToPercent: null, inContingencyPools: false }
    status: 422
