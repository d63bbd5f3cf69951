# yaml-language-server: $schema=../../docs/scenario.schema.json
name: An instruction needs a new reference and an active account of the sender's
assets:
  bond: {}
steps:
  - send: mobilise
    with: { reference: ONCE, isin: $bond, quantity: 1000 }
    reply: settled
  - send: mobilise
    with: { reference: ONCE, isin: $bond, quantity: 1000 }
    replies: [rejected REFE S001]
  - send: mobilise
    with: { isin: $bond, quantity: 1000, account: DE-ALFA-SEC1 }
    replies: [rejected SAFE S002]
  - send: mobilise
    with: { isin: $bond, quantity: 1000, account: $claimsAccount }
    replies: [rejected SAFE S002]
  - send: demobilise
    with: { isin: $bond, quantity: 1000, otherAccount: $claimsAccount }
    replies: [rejected SAFE S024]
  - send: demobilise
    with: { isin: $bond, quantity: 1000, otherAccount: $account }
    replies: [rejected SAFE S024]
  - feed: parties
    rows:
      - {
          bic: $bank,
          name: Bank $code,
          type: counterparty,
          pool: $pool,
          account: $code-OLD,
          account_active: false,
        }
  - send: mobilise
    with: { isin: $bond, quantity: 1000, account: $code-OLD }
    replies: [rejected SAFE S003]
  - send: demobilise
    with: { isin: $bond, quantity: 1000, otherAccount: $code-OLD }
    replies: [rejected SAFE S003]
