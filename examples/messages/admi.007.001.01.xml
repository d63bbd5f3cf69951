<?xml version="1.0" encoding="UTF-8"?>
<!-- The ECMS reports a technical fault. -->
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
    <BizMsgIdr>EXAMPLE-REPLY-4</BizMsgIdr>
    <MsgDefIdr>admi.007.001.01</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:admi.007.001.01">
    <RctAck>
      <MsgId>
        <MsgId>EXAMPLE-REPLY-4</MsgId>
      </MsgId>
      <Rpt>
        <RltdRef>
          <Ref>EXAMPLE-MSG-1</Ref>
        </RltdRef>
        <ReqHdlg>
          <StsCd>M013</StsCd>
          <Desc>/AppHdr/BizMsgIdr: BizMsgIdr EXAMPLE-MSG-1 has been used for a message with other content</Desc>
        </ReqHdlg>
      </Rpt>
    </RctAck>
  </Document>
</RequestPayload>
