<?xml version="1.0" encoding="UTF-8"?>
<!-- A mobilisation in a SWIFT envelope. A scenario fills in the names that begin with a dollar sign. -->
<DataPDU xmlns="urn:swift:saa:xsd:saa.2.0">
  <Body>
    <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.02">
      <Fr>
        <FIId><FinInstnId>
          <BICFI>$bank</BICFI>
          <ClrSysMmbId><ClrSysId><Prtry>ECMS</Prtry></ClrSysId><MmbId>A2A</MmbId></ClrSysMmbId>
          <Othr><Id>NCBADEF0XXX</Id></Othr>
        </FinInstnId></FIId>
      </Fr>
      <To>
        <FIId><FinInstnId>
          <BICFI>TRGTXECMXXX</BICFI>
          <Othr><Id>NCBADEF0XXX</Id></Othr>
        </FinInstnId></FIId>
      </To>
      <BizMsgIdr>$id</BizMsgIdr>
      <MsgDefIdr>sese.023.001.09</MsgDefIdr>
      <CreDt>${start}T07:00:00Z</CreDt>
    </AppHdr>
    <Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.023.001.09">
      <SctiesSttlmTxInstr>
        <TxId>$id</TxId>
        <SttlmTpAndAddtlParams><SctiesMvmntTp>RECE</SctiesMvmntTp><Pmt>FREE</Pmt></SttlmTpAndAddtlParams>
        <TradDtls><TradDt><Dt><Dt>$start</Dt></Dt></TradDt><SttlmDt><Dt><Dt>$start</Dt></Dt></SttlmDt></TradDtls>
        <FinInstrmId><ISIN>$isin</ISIN></FinInstrmId>
        <QtyAndAcctDtls>
          <SttlmQty><Qty><FaceAmt>$quantity</FaceAmt></Qty></SttlmQty>
          <SfkpgAcct><Id>$account</Id></SfkpgAcct>
        </QtyAndAcctDtls>
        <SttlmParams><SctiesTxTp><Cd>COLI</Cd></SctiesTxTp></SttlmParams>
        <DlvrgSttlmPties>
          <Dpstry><Id><AnyBIC>CSDADEF0XXX</AnyBIC></Id></Dpstry>
          <Pty1><Id><AnyBIC>CUSTDEF0XXX</AnyBIC></Id></Pty1>
        </DlvrgSttlmPties>
      </SctiesSttlmTxInstr>
    </Document>
  </Body>
</DataPDU>
