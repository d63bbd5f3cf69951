# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Nothing is lent at a rate that is not known
about: A sandbox has the key rates from November 2001 on.
date: 2001-06-05
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - send: marginal-lending
    with: { amount: 100 }
    replies: [rejected C006]
