# yaml-language-server: $schema=../../docs/scenario.schema.json
name: An asset must be known, alive, admitted and free of close links
assets:
  matured: { maturity: $start }
  dollar: { currency: USD }
  own: { issuer: Bank $code, issuerGroup: IG4 }
steps:
  - send: mobilise
    with: { isin: XS0000000000, quantity: 1000 }
    replies: [rejected DSEC S004]
  - send: mobilise
    with: { isin: $matured, quantity: 1000 }
    replies: [rejected DSEC S006]
  - send: mobilise
    with: { isin: $dollar, quantity: 1000, account: $contingencyAccount }
    replies: [rejected DSEC S007]
  - send: mobilise
    with: { isin: $own, quantity: 1000 }
    replies: [rejected DSEC S008]
