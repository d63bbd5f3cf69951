# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Silence about the collateral data, and its rejection, are tasks of the operator
assets:
  bond: {}
steps:
  - simulator: t2s
    set: { down: true }
  - clock: '19:30'
  - call: GET /alerts?status=open&search=to the collateral data
    as: operator
    answer: { items: [{ kind: overdue }] }
  - simulator: t2s
    set: { down: false, collateralData: reject }
  - call: GET /alerts?status=open&search=collateral data
    as: operator
    answer: { items: [{ kind: collateral-data-rejected }] }
  - simulator: t2s
    set: { collateralData: accept }
  - call: POST /collateral-data
    as: operator
  - call: GET /alerts?status=open&search=collateral data
    as: operator
    answer: { total: 0 }
