# yaml-language-server: $schema=../../docs/scenario.schema.json
name: After a merger the successor's pool and debts are the sum of both
about: Both banks take part in one tender, owe a reversed coupon and use the same references. The absorbed bank has a delivery waiting.
banks: [big, small]
assets:
  bond: {}
steps:
  - { send: mobilise, id: TX-1, with: { isin: $bond, quantity: 10000000 } }
  - { send: mobilise, for: small, id: TX-2, with: { reference: TX-1, isin: $bond, quantity: 4000000 } }
  - feed: allotments
    rows:
      - { operation: $code, type: MRO, counterparty: $big, amount: 5000000, rate: 0, settlement_date: $start, maturity_date: $start+3 }
      - { operation: $code, type: MRO, counterparty: $small, amount: 3000000, rate: 0, settlement_date: $start, maturity_date: $start+3 }
  - simulator: csd
    set: { events: [{ id: $code, type: INTR, isin: $bond, paymentDate: $start+1, cashPercent: 1 }] }
  - clock: $start+1
  - { simulator: clm, set: { payments: reject } }
  - { simulator: csd, set: { reverse: [$code] } }
  - { send: demobilise, for: small, id: WAITS, with: { isin: $bond, quantity: 4000000 } }
  - expect: { pool: { collateral: 10000000, credit: 5100000 } }
  - { for: small, expect: { pool: { collateral: 4000000, credit: 3040000 }, instructions: { WAITS: awaiting-cover } } }

  - { call: POST /mergers, as: ncb, body: { absorbed: $big, successor: $big, reason: Takeover }, status: 422, answer: { rule: N003 } }
  - { call: PUT /parties/$small/blocks, as: ncb, body: { areas: [mobilisation], reason: Doubts } }
  - { call: POST /mergers, as: ncb, body: &merger { absorbed: $small, successor: $big, reason: Takeover }, status: 422, answer: { rule: N004 } }
  - { call: PUT /parties/$small/blocks, as: ncb, body: { areas: [], reason: Cleared } }
  # Nothing moves until CLM has taken the absorbed bank's line away.
  - { simulator: clm, set: { creditLines: hold-decreases } }
  - { call: POST /mergers, as: ncb, body: *merger, remember: { merger: id } }
  - expect: { pool: { collateral: 10000000 } }
  - { simulator: t2s, set: { instructions: leave-unmatched } }
  - { simulator: clm, set: { creditLines: confirm } }
  - call: GET /mergers/$merger/renamed
    answer: { items: [{ kind: instruction, was: TX-1 }, { kind: operation, becomes: $code/$small }] }
  - expect:
      pool: { collateral: 10000000, credit: 8140000, free: 1860000 }
      instructions: { WAITS: instructed }
  - { send: cancel, with: { reference: WAITS, direction: deliver, account: '${code}2-SEC1' } }
  - expect: { pool: { collateral: 14000000, credit: 8140000 }, cash: { creditLine: 5860000 } }
  - { for: small, expect: { cash: { creditLine: 0 } } }
  - { for: small, call: GET /pools, status: 401 }
  - { simulator: clm, set: { payments: settle } }
  - clock: $start+3
  - expect: { pool: { collateral: 14000000, credit: 0 }, cash: { balance: 996960000 }, tasks: [] }
