# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A delivery that fails for three days costs 295.50, which is reported each day and debited once
about: 10,000,000 at 98.50 and 0.10 basis points are 98.50 a day. It needs a sandbox of its own, where the month ends.
date: 2021-04-26
assets:
  bond: { price: 98.50, issuerGroup: IG2 }
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - simulator: t2s
    set: { instructions: fail }
  - { send: demobilise, id: LATE, with: { isin: $bond, quantity: 10000000 } }
  - call: PUT /parties/$bank/subscriptions
    body: { reports: [semt.018] }
  - clock: $start+3
  - simulator: t2s
    set: { instructions: settle }
  - expect:
      message:
        type: semt.044
        count: 3
        fields: { Frqcy/Cd: DAIL, RptPrd/Dt: $start+2, AcctOwnrTxId: LATE, CmptdAmt/Amt: '98.50', CmptdAmt/CdtDbt: DBIT }
      cash: { balance: 1000000000 }
  - call: GET /pools/$pool/statements/pending
    answer: { total: 0 }
  - clock: $start+8
  - expect:
      message: { type: semt.044, count: 4, fields: { DtMnth: 2021-04, GblNetAmt/Amt: '295.50', GblNetAmt/CdtDbt: DBIT } }
      cash: { balance: 999999704.50 }
  - call: GET /pools/$pool/payments
    answer: { total: 1, items: [{ purpose: penalties, amount: '-295.50', status: settled }] }
