# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A merger keeps apart the claims and debtors that both banks had given one name
banks: [big, small]
steps:
  - feed: credit-claims
    rows: [{ account: $claimsAccount, reference: L1, debtor: D1, outstanding: 1000000, maturity_date: $start+300, interest_type: fixed, default_probability_percent: 0.1 }]
  - feed: credit-claims
    for: small
    rows: [{ account: $claimsAccount, reference: L1, debtor: D1, outstanding: 2000000, maturity_date: $start+300, interest_type: fixed, default_probability_percent: 0.4 }]
  - send: claims
    for: small
    with: { instructions: [{ type: CCOAU, claim: L1, amount: 500000, date: $start+1 }] }
  - { call: POST /mergers, as: ncb, body: &merger { absorbed: $small, successor: $big, reason: Takeover }, status: 422, answer: { rule: N005 } }
  - clock: $start+1
  - { simulator: clm, set: { down: true } }
  - { call: POST /mergers, as: ncb, body: *merger, remember: { merger: id } }
  - { call: POST /mergers/$merger/cancellation, as: ncb, body: { reason: Too early } }
  - { simulator: clm, set: { down: false } }
  - { for: small, expect: { pool: { limits: { ncbMaximumLine: null } } } }
  - { call: POST /mergers, as: ncb, body: *merger }
  - call: GET /claims?pool=$pool&sort=outstanding
    answer: { total: 2, items: [{ debtor: D1/$small, outstanding: '500000.00' }, { reference: L1, debtor: D1 }] }
