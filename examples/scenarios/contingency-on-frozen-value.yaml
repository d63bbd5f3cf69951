# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Frozen value backs contingency lending, and the NCB decides where CLM has not lowered the line for it
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - send: credit-freezing
    with: { purpose: contingency, amount: 3000000 }
  - simulator: clm
    set: { down: true }
  - call: POST /contingencies
    as: operator
    body: { reason: CLM does not answer }
    remember: { outage: id }
  - { send: contingency-lending, with: { amount: 3000000 }, reply: camt.998 completed }
  - { send: contingency-lending, with: { amount: 1 }, reply: camt.998 rejected C013 }
  - send: credit-freezing
    with: { purpose: contingency, amount: 2000000 }
  - { send: contingency-lending, id: FIRST, with: { amount: 2000000 }, reply: camt.998 accepted }
  - { decide: rejected, task: contingency-lending }
  - { send: contingency-lending, id: SECOND, with: { amount: 1000000 } }
  - { decide: approved, task: contingency-lending }
  - expect:
      replies:
        FIRST: [camt.998 accepted, camt.998 rejected C014]
        SECOND: [camt.998 accepted, camt.998 completed]
      pool: { credit: 4000000, creditFreezing: 1000000, free: 5000000 }
  - simulator: clm
    set: { down: false, payments: reject }
  - expect: { cash: { balance: 1004000000 } }
  - call: POST /contingencies/$outage/end
    as: operator
  - expect: { pool: { credit: 4000000 }, tasks: [payment-rejected, payment-rejected] }
  - simulator: clm
    set: { payments: settle }
  - clock: $start+1
  - expect: { pool: { credit: 0, free: 9000000 }, cash: { balance: 1000000000 }, tasks: [] }
  - call: GET /pools/$pool/credit-requests?reference=SECOND
    answer: { items: [{ status: repaid }] }
