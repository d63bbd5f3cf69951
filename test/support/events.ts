import { envelope, newReference, textOf } from './messages';

const idsOf = (event) =>
  `<CorpActnGnlInf><CorpActnEvtId>${event}</CorpActnEvtId><EvtTp><Cd>TEND</Cd></EvtTp></CorpActnGnlInf>`;
const faceAmount = (quantity) => `<InstdQty><Qty><FaceAmt>${quantity}</FaceAmt></Qty></InstdQty>`;
const optionOf = (option) => `<OptnNb><Nb>${option}</Nb></OptnNb><OptnTp><Cd>OTHR</Cd></OptnTp>`;

export function election({ bic, account }, event, quantity, { option = '001', id = newReference() } = {}) {
  const body = `<CorpActnInstr>${idsOf(event)}<AcctDtls><SfkpgAcct>${account}</SfkpgAcct></AcctDtls>
<CorpActnInstr>${optionOf(option)}<SctiesQtyOrInstdAmt><SctiesQty>${faceAmount(quantity)}</SctiesQty></SctiesQtyOrInstdAmt></CorpActnInstr></CorpActnInstr>`;
  return envelope({ from: bic, id, type: 'seev.033.001.10', body });
}

export function electionCancellation({ bic, account }, event, id) {
  const body = `<CorpActnInstrCxlReq><InstrId><Id>${id}</Id></InstrId>${idsOf(event)}<AcctDtls><SfkpgAcct>${account}</SfkpgAcct></AcctDtls>
<CorpActnInstr>${optionOf('001')}${faceAmount(1)}</CorpActnInstr></CorpActnInstrCxlReq>`;
  return envelope({ from: bic, type: 'seev.040.001.09', body });
}

export function vote({ bic, account }, meeting, isin, quantity, id = newReference()) {
  const body = `<MtgInstr><MtgRef><MtgId>${meeting}</MtgId><MtgDtAndTm>2023-01-01T10:00:00Z</MtgDtAndTm><Tp>BMET</Tp></MtgRef>
<FinInstrmId><ISIN>${isin}</ISIN></FinInstrmId><Instr><SnglInstrId>MINE</SnglInstrId><VoteExctnConf>true</VoteExctnConf>
<AcctDtls><AcctId>${account}</AcctId><InstdBal><Bal><FaceAmt>${quantity}</FaceAmt></Bal></InstdBal></AcctDtls>
<VoteDtls><VoteInstrForAgndRsltn><VoteForAllAgndRsltns><Tp>CFOR</Tp></VoteForAllAgndRsltns></VoteInstrForAgndRsltn></VoteDtls></Instr></MtgInstr>`;
  return envelope({ from: bic, id, type: 'seev.004.001.07', body });
}

export const voteCancellation = ({ bic }, id) =>
  envelope({
    from: bic,
    type: 'seev.005.001.07',
    body: `<MtgInstrCxlReq><MtgInstrId>${id}</MtgInstrId></MtgInstrCxlReq>`,
  });

export const newsOf = async (bank) =>
  (await bank.received('seev')).map(({ type, xml }) =>
    [type.slice(5, 8), textOf(xml, 'NtfctnTp')].join(' ').trim(),
  );

/** What the bank's cash account has gained by corporate actions. */
export const proceedsOf = async (bank) =>
  (await bank.payments())
    .filter(({ purpose, status }) => purpose === 'corporate-action' && status === 'settled')
    .map(({ amount }) => amount);
