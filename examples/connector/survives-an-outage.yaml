# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Our connector mobilises once, although T2S is down at first
assets:
  bond: { price: 99, haircut: 2 }
steps:
  - simulator: t2s
    set: { down: true }
  - connector: { ISIN: $bond, QUANTITY: 1000000 }
  - receive: sese.023
    id: OURS
    fields: { ISIN: $bond, FaceAmt: 1000000, SctiesMvmntTp: RECE }
    remember: { reference: TxId }
    replies: [accepted]
  - simulator: t2s
    set: { down: false, repeat: true }
  - expect:
      instructions: { $reference: settled }
      replies:
        OURS: [accepted, matched, settled]
      pool: { collateral: 970200 }
