# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Sender, receiver and subject must be right
assets:
  bond: {}
steps:
  - send: mobilise
    with: &terms { isin: $bond, quantity: 1000 }
    header: { from: ALFADEF0XXX }
    reply: admi.007 M009
  - send: mobilise
    with: *terms
    header: { to: TRGTXE2SXXX }
    reply: admi.007 M010
  - send: mobilise
    with: *terms
    header: { ncb: NCBBFRP0XXX }
    reply: admi.007 M011
  - send: triparty-decrease
    with: { transaction: $code, amount: 0 }
    reply: admi.007 M012
  - send: triparty-decrease
    as: tpa
    with: { transaction: $code, amount: 0 }
    reply: admi.007 M014
  - send: report
    with: { pool: DE-ALFA-01 }
    reply: admi.007 M015
