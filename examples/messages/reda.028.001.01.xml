<?xml version="1.0" encoding="UTF-8"?>
<!-- T2S has taken it. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXE2SXXX</BICFI>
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
    <BizMsgIdr>EXAMPLE-OTHER-8</BizMsgIdr>
    <MsgDefIdr>reda.028.001.01</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:reda.028.001.01">
    <CollDataStsAdvc>
      <MsgHdr>
        <MsgId>EXAMPLE-OTHER-8</MsgId>
        <OrgnlBizInstr>
          <MsgId>EXAMPLE-OTHER-7</MsgId>
        </OrgnlBizInstr>
      </MsgHdr>
      <StsRsn>
        <Sts>COMP</Sts>
      </StsRsn>
    </CollDataStsAdvc>
  </Document>
</RequestPayload>
