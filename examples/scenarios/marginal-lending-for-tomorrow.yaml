# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Marginal lending for the next day is netted with the operation that matures then
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - { send: marginal-lending, with: { amount: 1000000, date: $start+1 }, reply: camt.998 rejected C011 }
  - feed: allotments
    rows:
      - { operation: $code, type: MRO, counterparty: $bank, amount: 9000000, rate: 0, settlement_date: $start, maturity_date: $start+1 }
  - { send: marginal-lending, with: { amount: 1000000, date: $start+2 }, reply: camt.998 rejected C011 }
  - { send: marginal-lending, id: FITS, with: { amount: 8000000, date: $start+1 }, reply: camt.998 accepted }
  - { send: marginal-lending, with: { amount: 2000001, date: $start+1 }, reply: camt.998 rejected C007 }
  - { send: marginal-lending, id: LAPSES, with: { amount: 2000000, date: $start+1 } }
  - feed: prices
    rows: [{ isin: $bond, date: $start, clean_price: 95 }]
  - clock: $start+1
  - expect:
      replies:
        FITS: [camt.998 accepted, camt.998 completed]
        LAPSES: [camt.998 accepted, camt.998 rejected C007]
      message: { type: camt.054, count: 2, fields: { Ntry/Amt: '1000000.00', Ntry/CdtDbtInd: DBIT } }
      pool: { credit: 8000000 }
      cash: { balance: 1008000000 }
