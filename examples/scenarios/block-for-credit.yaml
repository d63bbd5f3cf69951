# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A block for credit closes the line, keeps what is frozen, and holds a rollover
assets:
  bond: {}
steps:
  - send: mobilise
    with: { isin: $bond, quantity: 10000000 }
  - send: credit-freezing
    with: { amount: 1000000 }
  - feed: allotments
    rows:
      - { operation: M1, type: MRO, counterparty: $bank, amount: 5000000, rate: 3.6, settlement_date: $start, maturity_date: $start+1 }
      - { operation: M2, type: MRO, counterparty: $bank, amount: 5000000, rate: 3.6, settlement_date: $start+1, maturity_date: $start+8 }
  - simulator: clm
    set: { balances: { $bank: '-300000' } }
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [credit], reason: Review }
  - send: credit-freezing
    with: { amount: 0 }
    reply: rejected P008
  - expect:
      pool: { creditLine: { suggested: 0, real: 4000000 } }
      tasks: [credit-line-held]
  # The overdraft is booked all the same.
  - clock: '18:41'
  - expect:
      pool: { credit: 5300000 }
      cash: { balance: 0, creditLine: 0 }
      tasks: [overdraft-while-blocked]
  - simulator: clm
    set: { balances: { $bank: '6000000' } }
  - clock: $start+1
  - expect: { tasks: [overdraft-while-blocked, payment-awaits-cover] }
  - clock: '18:00'
  - call: GET /pools/$pool/operations?search=mro
    answer:
      items: [{ reference: M2, status: failed }, { reference: M1, status: repaid }]
  - expect:
      pool: { credit: 0 }
      tasks: [operation-failed]
  - call: PUT /parties/$bank/blocks
    as: ncb
    body: { areas: [], reason: Review }
  - expect:
      cash: { creditLine: 9000000 }
