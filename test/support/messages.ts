import { randomUUID } from 'node:crypto';

// Messages are written and read here as text, so that no test depends on the product's readers and writers.

export const NOVA = 'NOVADEF0XXX';
export const TODAY = '2022-12-29';
const ISO = 'urn:iso:std:iso:20022:tech:xsd:';

export const newReference = () => `T-${randomUUID().slice(0, 13)}`;

export function envelope({ from = NOVA, to = 'TRGTXECMXXX', id = newReference(), type, body }) {
  const party = (bic) => `<FIId><FinInstnId><BICFI>${bic}</BICFI></FinInstnId></FIId>`;
  return `<RequestPayload xmlns="${ISO}head.003.001.01">
<AppHdr xmlns="${ISO}head.001.001.01">
<Fr>${party(from)}</Fr>
<To>${party(to)}</To>
<BizMsgIdr>${id}</BizMsgIdr>
<MsgDefIdr>${type}</MsgDefIdr>
<CreDt>2022-12-29T07:00:00Z</CreDt>
</AppHdr>
<Document xmlns="${ISO}${type}">${body}</Document>
</RequestPayload>`;
}

export function instruction({
  reference = newReference(),
  movement = 'RECE',
  payment = 'FREE',
  date = TODAY,
  isin = 'DE000TEST001',
  quantity = '1000000',
  account = 'DE-NOVA-SEC1',
  csd = 'CSDADEF0XXX',
  otherAccount = '',
  type = 'sese.023.001.09',
  ...header
} = {}) {
  const side = movement === 'RECE' ? 'DlvrgSttlmPties' : 'RcvgSttlmPties';
  const body = `<SctiesSttlmTxInstr>
<TxId>${reference}</TxId>
<SttlmTpAndAddtlParams><SctiesMvmntTp>${movement}</SctiesMvmntTp><Pmt>${payment}</Pmt></SttlmTpAndAddtlParams>
<TradDtls><SttlmDt><Dt>${date.includes('T') ? `<DtTm>${date}</DtTm>` : `<Dt>${date}</Dt>`}</Dt></SttlmDt></TradDtls>
<FinInstrmId><ISIN>${isin}</ISIN></FinInstrmId>
<QtyAndAcctDtls><SttlmQty><Qty><FaceAmt>${quantity}</FaceAmt></Qty></SttlmQty><SfkpgAcct><Id>${account}</Id></SfkpgAcct></QtyAndAcctDtls>
<SttlmParams><SctiesTxTp><Cd>COLI</Cd></SctiesTxTp></SttlmParams>
<${side}>${csd && `<Dpstry><Id><AnyBIC>${csd}</AnyBIC></Id></Dpstry>`}
<Pty1><Id><AnyBIC>CUSTDEF0XXX</AnyBIC></Id>${otherAccount && `<SfkpgAcct><Id>${otherAccount}</Id></SfkpgAcct>`}</Pty1></${side}>
</SctiesSttlmTxInstr>`;
  return envelope({ id: reference, ...header, type, body });
}

export function cancellation({
  reference,
  movement = 'RECE',
  account = 'DE-NOVA-SEC1',
  type = 'sese.020.001.06',
  ...header
}) {
  const body = `<SctiesTxCxlReq><AcctOwnrTxId><SctiesSttlmTxId>
<TxId>${reference}</TxId><SctiesMvmntTp>${movement}</SctiesMvmntTp><Pmt>FREE</Pmt>
</SctiesSttlmTxId></AcctOwnrTxId><SfkpgAcct><Id>${account}</Id></SfkpgAcct></SctiesTxCxlReq>`;
  return envelope({ ...header, type, body });
}

/** A camt.998 with the body `name`. */
export function proprietary(name, fields, { reference = newReference(), ...header } = {}) {
  const element = ([field, value]) =>
    `<${field}${['Amt', 'AbsLmt'].includes(field) ? ' Ccy="EUR"' : ''}>${value}</${field}>`;
  const content = `<${name}>${Object.entries(fields).map(element).join('')}</${name}>`;
  const body = `<PrtryMsg><MsgHdr><MsgId>${reference}</MsgId></MsgHdr><PrtryData>${content}</PrtryData></PrtryMsg>`;
  return envelope({ ...header, type: 'camt.998.001.03', body });
}

/** Like `RJCT C007`: the status of a camt.998 answer, and its rule codes. */
export const answerOf = ({ xml }) => [textOf(xml, 'Sts'), ...textsOf(xml, 'Cd')].join(' ');

export function file(messages) {
  return `<Xchg xmlns="${ISO}head.002.001.01"><PyldDesc>
<PyldData><PyldIdr>FILE-1</PyldIdr><CreDtAndTm>2022-12-29T07:00:00Z</CreDtAndTm></PyldData><PyldTp>ISO20022</PyldTp>
</PyldDesc>${messages.map((message) => `<Pyld>${message}</Pyld>`).join('\n')}</Xchg>`;
}

export const textsOf = (xml, name) =>
  [...xml.matchAll(new RegExp(`<${name}(?: [^>]*)?>([^<]+)</${name}>`, 'g'))]
    .map((match) => match[1].trim())
    .filter(Boolean);
export const textOf = (xml, name) => textsOf(xml, name)[0];

/** Like `sese.024 Pdg LACK`: the family, the statuses, and the reason codes. */
export function gist({ type, xml }) {
  const statuses = [...xml.matchAll(/<(AckdAccptd|Rjctd|Canc|Mtchd|Umtchd|Pdg|Flng|PdgCxl|Dnd)>/g)].map(
    (match) => match[1],
  );
  return [type.slice(0, 8), ...statuses, ...(statuses.length > 0 ? textsOf(xml, 'Cd') : [])].join(' ');
}

export const ruleCodes = ({ xml }) => textsOf(xml, 'AddtlRsnInf').map((text) => text.slice(0, 4));
