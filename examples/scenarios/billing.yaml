# yaml-language-server: $schema=../../docs/scenario.schema.json
name: The invoices of a CSD and a triparty agent are passed on and debited
about: It needs a sandbox of its own, where no other bank shares the fees.
date: 2021-03-01
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 1000 }
  - call: POST /collateral-data
    as: operator
  - call: PUT /pools/$pool/triparty-agents
    as: ncb
    body: { agents: [TPAALUL0XXX] }
  - simulator: tpa
    set:
      transactions: [{ id: $code, counterparty: $bank, amount: 1000 }]
  - clock: $start+1
  - simulator: csd
    set:
      invoices: [{ ncb: $ncb, month: 2021-03, forHoldings: 100, forTransactions: 10 }]
  - simulator: tpa
    set:
      invoices: [{ ncb: $ncb, month: 2021-03, forHoldings: 40 }]
  - expect:
      message: { type: camt.077, count: 2 }
      cash: { balance: 999999850 }
