# yaml-language-server: $schema=../../docs/scenario.schema.json
name: While CLM is out for a day, a bank borrows against its contingency pool, and repays when CLM is back
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000, account: $contingencyAccount }
  - send: contingency-lending
    with: { pool: $contingencyPool, amount: 8000000 }
    reply: camt.998 rejected C012
  - simulator: clm
    set: { down: true }
  - call: POST /contingencies
    as: operator
    body: { reason: CLM does not answer }
    remember: { outage: id }
  - send: contingency-lending
    with: { pool: $contingencyPool, amount: 10000001 }
    reply: camt.998 rejected C013
  - send: contingency-lending
    with: { pool: $contingencyPool, amount: 8000000 }
    reply: camt.998 completed
  - send: demobilise
    with: { isin: $bond, quantity: 10000000, account: $contingencyAccount }
    id: TOO-EARLY
  - expect: { instructions: { TOO-EARLY: awaiting-cover } }
  - clock: $start+1
  - send: demobilise
    with: { isin: $bond, quantity: 10000000, account: $contingencyAccount }
    id: RELEASE
  - call: POST /contingencies/$outage/end
    as: operator
  - expect:
      instructions: { TOO-EARLY: rejected, RELEASE: awaiting-cover }
      pool: { id: $contingencyPool, credit: 8000000, free: 2000000 }
  - simulator: clm
    set: { down: false }
  - expect:
      instructions: { RELEASE: settled }
      pool: { id: $contingencyPool, credit: 0 }
      message: { type: camt.054, fields: { Ntry/Amt: '8000000.00', Ntry/CdtDbtInd: DBIT } }
      cash: { balance: 1000000000 }
