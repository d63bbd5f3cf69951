# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A claim leaves only with cover, a lower credit line and, if it is large, the NCB's word
steps:
  - feed: credit-claims
    rows:
      - {
          account: $claimsAccount,
          reference: LOAN,
          debtor: BAKERY,
          outstanding: 1000000,
          maturity_date: $start+300,
          interest_type: fixed,
          default_probability_percent: 0.05,
        }
  - send: credit-freezing
    with: { amount: 0.01 }
  - send: claims
    with: &demobilisation
      instructions: [{ type: DEMOB, claim: LOAN }]
    reply: K026
  - send: credit-freezing
    with: { amount: 0 }
  - simulator: clm
    set: { creditLines: refuse }
  - send: claims
    with: *demobilisation
    reply: K027
  - simulator: clm
    set: { creditLines: confirm }
  - call: PUT /parties/$bank/controls
    as: ncb
    body: { demobilisationThreshold: 900000, holdsConcentrations: false }
  - send: claims
    with: *demobilisation
    reply: pending K028
  - expect:
      pool: { collateral: 920000 }
  - decide: approved
    task: held-claims
  - expect:
      pool: { collateral: 0 }
