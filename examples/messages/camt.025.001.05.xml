<?xml version="1.0" encoding="UTF-8"?>
<!-- CLM confirms camt.998-credit-line.xml. -->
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
    <BizMsgIdr>EXAMPLE-RECEIPT-1</BizMsgIdr>
    <MsgDefIdr>camt.025.001.05</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.025.001.05">
    <Rct>
      <MsgHdr>
        <MsgId>EXAMPLE-RECEIPT-1</MsgId>
      </MsgHdr>
      <RctDtls>
        <OrgnlMsgId>
          <MsgId>EXAMPLE-ORDER-1</MsgId>
        </OrgnlMsgId>
        <ReqHdlg>
          <StsCd>COMP</StsCd>
        </ReqHdlg>
      </RctDtls>
    </Rct>
  </Document>
</RequestPayload>
