<?xml version="1.0" encoding="UTF-8"?>
<!-- The event is complete. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>CSDADEF0XXX</BICFI>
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
    <BizMsgIdr>EXAMPLE-CA-15</BizMsgIdr>
    <MsgDefIdr>seev.032.001.07</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.032.001.07">
    <CorpActnEvtPrcgStsAdvc>
      <CorpActnGnlInf>
        <CorpActnEvtId>DEMO-TENDER</CorpActnEvtId>
        <EvtTp>
          <Cd>TEND</Cd>
        </EvtTp>
      </CorpActnGnlInf>
      <EvtPrcgSts>
        <Cmplt>
          <NoSpcfdRsn>NORE</NoSpcfdRsn>
        </Cmplt>
      </EvtPrcgSts>
    </CorpActnEvtPrcgStsAdvc>
  </Document>
</RequestPayload>
