import { createHash } from 'node:crypto';
import { required } from '../../domain/collections';
import type { Draft, Message } from '../gateway/message';
import { familyOf } from '../gateway/profiles';
import { inT2sLength } from '../gateway/t2s-limits';
import { contentOf } from '../xml/content';
import type { XmlContent } from '../xml/write';
import { omnibusBalanceIn, shareAmounts } from './own-amounts';

/** These speak of the NCB's omnibus account, or of messages that a holder has never seen. */
export const NOT_FOR_HOLDERS = [
  'CshAcctId',
  'CorpActnInstr',
  'EntitldQty',
  'PrvsNtfctnId',
  'NtfctnId',
  'InstrId',
  'NtfctnUpd',
  'PrvsMtgRsltsDssmntnId',
  'Pgntn',
  'SplmtryData',
];

/** As text, because the order of its keys is the order of its elements, and jsonb would not keep that. */
export const keepForRelay = ({ header, document }: Message): string =>
  JSON.stringify({ type: header.type, content: contentOf(document, NOT_FOR_HOLDERS) });

/** The BizMsgIdr under which a holder gets a message of the CSD. A later message can refer to it without a look-up. */
export const idForHolder = (messageId: string, account: string): string =>
  createHash('sha256').update(`${messageId}\n${account}`).digest('hex').slice(0, 32);

const first = (value: XmlContent[string]): XmlContent =>
  required((value as XmlContent[] | undefined)?.[0], 'A block');

/** The CSD's message, whole, but for one holder's account. */
export function relayTo(
  kept: string,
  { account, isin, isNew, balance }: { account: string; isin: string; isNew: boolean; balance?: string },
): Draft {
  const draft = JSON.parse(kept) as Draft;
  const body = first(Object.values(draft.content)[0]);
  const own = { SfkpgAcct: account };
  if (body.NtfctnGnlInf) first(body.NtfctnGnlInf).NtfctnTp = isNew ? 'NEWM' : 'REPL';
  if (body.Scty) body.Scty = { FinInstrmId: { ISIN: isin }, Pos: { AcctId: account } };
  if (body.AcctsDtls) body.AcctsDtls = { AcctsList: own };
  shareAmounts(body, balance, omnibusBalanceIn(body));
  if (familyOf(draft.type) === 'seev.031')
    body.AcctDtls = {
      AcctsListAndBalDtls: {
        ...own,
        Bal:
          balance === undefined
            ? null
            : {
                TtlElgblBal: {
                  Bal: { QtyChc: { SgndQty: { ShrtLngPos: 'LONG', Qty: { FaceAmt: balance } } } },
                },
              },
      },
    };
  if (familyOf(draft.type) === 'seev.044') {
    const advice = first(first(body.MvmntPrlimryAdvcId).Id)['#text'] as string;
    const Id = idForHolder(advice, account);
    Object.assign(body, { MvmntPrlimryAdvcId: { Id }, AcctDtls: { AcctsList: own } });
    draft.strictly = () => ({
      CorpActnMvmntPrlimryAdvcCxlAdvc: { ...body, MvmntPrlimryAdvcId: { Id: inT2sLength(Id) } },
    });
  }
  return draft;
}
