<?xml version="1.0" encoding="UTF-8"?>
<!-- The ECMS accepts mobilise.xml. T2S reports to the ECMS in the same form. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXECMXXX</BICFI>
          <Othr>
            <Id>NCBADEF0XXX</Id>
          </Othr>
        </FinInstnId>
      </FIId>
    </Fr>
    <To>
      <FIId>
        <FinInstnId>
          <BICFI>NOVADEF0XXX</BICFI>
          <Othr>
            <Id>NCBADEF0XXX</Id>
          </Othr>
        </FinInstnId>
      </FIId>
    </To>
    <BizMsgIdr>EXAMPLE-REPLY-1</BizMsgIdr>
    <MsgDefIdr>sese.024.001.10</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.024.001.10">
    <SctiesSttlmTxStsAdvc>
      <TxId>
        <AcctOwnrTxId>EXAMPLE-1</AcctOwnrTxId>
        <AcctSvcrTxId>SEC0000000042</AcctSvcrTxId>
      </TxId>
      <PrcgSts>
        <AckdAccptd>
          <NoSpcfdRsn>NORE</NoSpcfdRsn>
        </AckdAccptd>
      </PrcgSts>
    </SctiesSttlmTxStsAdvc>
  </Document>
</RequestPayload>
