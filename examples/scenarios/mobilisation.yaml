# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A mobilisation settles, counts for the pool and raises the credit line
assets:
  bond: { price: 98.5, haircut: 10 }
steps:
  - send: mobilise
    id: TX-1
    with: { isin: $bond, quantity: 1000000 }
    replies:
      - sese.024 accepted
      - sese.024 matched
      - says: sese.025 settled
        fields: { AcctOwnrTxId: TX-1, FaceAmt: 1000000, SfkpgAcct/Id: $account }
  # 1,000,000 × 98.5% × 90%
  - expect:
      pool: { collateral: 886500, creditLine: { real: 886500 } }
      cash: { creditLine: 886500 }
  - send: mobilise
    header: { type: sese.023.001.11 }
    with: { isin: $bond, quantity: 1000 }
    replies: [sese.024.001.12 accepted, sese.024.001.12 matched, sese.025.001.11]
