# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A loan that another bank has pledged waits for the NCB, unless it is syndicated
steps:
  # The NCB acts for Alfa Bank.
  - send: claims
    as: ncb
    with:
      riadCode: DE90002
      instructions:
        - { type: CCR, claim: '${code}-1', contract: 2021/0100, debtor: $code, amount: 1000000 }
        - { type: CCR, claim: '${code}-2', contract: 2021/0200, loanType: SYND, debtor: $code, amount: 1000000 }
        - { type: RR, debtor: $code, defaultProbability: 0.05 }
        - { type: MOB, claim: '${code}-1' }
        - { type: MOB, claim: '${code}-2' }
  - send: claims
    with:
      instructions:
        - { type: CCR, claim: TWIN, contract: 2021-0100, debtor: $code, amount: 1000000 }
        - { type: CCR, claim: SHARE, contract: 2021/0200, loanType: SYND, debtor: $code, amount: 500000 }
        - { type: RR, debtor: $code, defaultProbability: 0.05 }
        - { type: MOB, claim: TWIN }
        - { type: MOB, claim: SHARE }
    reply: K029
  - expect:
      pool: { collateral: 460000 }
      tasks: [held-claims]
  - decide: rejected
    task: held-claims
  - expect:
      pool: { collateral: 460000 }
  - send: claims
    with:
      instructions: [{ type: MOB, claim: TWIN }]
  - decide: approved
    task: held-claims
  - expect:
      pool: { collateral: 1380000 }
      tasks: []
