import { existsSync } from 'node:fs';
import { CLM_BIC, T2S_BIC } from '../../domain/access/parties';
import { GUIDELINES } from '../../messages/guidelines';
import { generate, isoSchema, randomOf, schemaFileOf, xmlOf } from '../messages/iso-schemas';
import { bankWith } from '../support/credit';
import { envelope, newReference } from '../support/messages';
import { describeWithShared } from '../support/shared';
import { useSystem } from '../support/system';

// When the file ends, all that was answered or passed on must be valid too, and the books must agree.

const SENDERS = {
  T2S: ['t2s-a2a', T2S_BIC],
  CLM: ['clm-a2a', CLM_BIC],
  'a CSD': ['csd-a2a', 'CSDADEF0XXX'],
  'a triparty agent': ['tpa-a2a', 'TPAALUL0XXX'],
};
const TYPES = GUIDELINES.flatMap(({ types, sender }) =>
  types.map((type) => [type, sender?.split(' or ')[0]]),
).filter(([type]) => !type.startsWith('head') && existsSync(schemaFileOf(type)));

describeWithShared("a message that ISO's schema accepts", () => {
  const system = useSystem();
  let bank, isin;

  beforeAll(async () => {
    isin = await system.newAsset();
    bank = await bankWith(system, '100000000', isin);
    const events = [
      { id: 'ACTION', type: 'TEND', participation: 'VOLU', cashPercent: '100', redeemedPercent: '100' },
      { id: 'MEETING', type: 'BMET' },
    ];
    await system.simulate('csd', {
      events: events.map((event) => ({ ...event, isin, paymentDate: '2023-03-01' })),
    });
    await system.rest();
  });

  test.each(TYPES)('never gets a 500 as %s', async (type, sender) => {
    const [user, from] = sender ? [system.as(SENDERS[sender][0]), SENDERS[sender][1]] : [bank, bank.bic];
    for (let seed = 1; seed <= Number(process.env.MESSAGES ?? 4); seed++) {
      // Real names take it past the first checks. A CSD has events of its own, which it may end.
      const [action, meeting] = sender ? [`A-${seed}`, `M-${seed}`] : ['ACTION', 'MEETING'];
      const known = [
        [/CorpActnGnlInf\/CorpActnEvtId$/, action],
        [/MtgId$/, meeting],
        [/FinInstrmId\/ISIN$/, isin],
        [/^TxId$/, type === 'sese.023.001.09' ? newReference() : undefined],
        [/(SfkpgAcct(\/Id)?|AcctDtls\/AcctId)$/, sender ? 'DE-NCB-CSD' : bank.account],
        [/\/FaceAmt$/, true],
      ];
      const wants = (path) => known.find(([pattern]) => pattern.test(path))?.[1];
      const body = xmlOf(
        generate(isoSchema(type), randomOf(seed), { percent: [0, 10, 25, 40][seed % 4], wants }),
      );
      const { status, text } = await user.post(envelope({ from, type, body }));
      expect([status < 500, text]).toEqual([true, text]);
    }
    await system.rest();
  });
});
