<?xml version="1.0" encoding="UTF-8"?>
<!-- CLM has settled pacs.009.001.08.xml. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXEPMCLM</BICFI>
        </FinInstnId>
      </FIId>
    </Fr>
    <To>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXECMXXX</BICFI>
        </FinInstnId>
      </FIId>
    </To>
    <BizMsgIdr>EXAMPLE-ANSWER-1</BizMsgIdr>
    <MsgDefIdr>pacs.002.001.10</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pacs.002.001.10">
    <FIToFIPmtStsRpt>
      <GrpHdr>
        <MsgId>EXAMPLE-ANSWER-1</MsgId>
        <CreDtTm>2022-12-29T07:00:00Z</CreDtTm>
      </GrpHdr>
      <TxInfAndSts>
        <OrgnlEndToEndId>EXAMPLE-PAYMENT-1</OrgnlEndToEndId>
        <TxSts>ACSC</TxSts>
      </TxInfAndSts>
    </FIToFIPmtStsRpt>
  </Document>
</RequestPayload>
