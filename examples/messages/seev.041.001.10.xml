<?xml version="1.0" encoding="UTF-8"?>
<!-- The election is cancelled. -->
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
          <BICFI>ALFADEF0XXX</BICFI>
          <Othr>
            <Id>NCBADEF0XXX</Id>
          </Othr>
        </FinInstnId>
      </FIId>
    </To>
    <BizMsgIdr>EXAMPLE-CA-6</BizMsgIdr>
    <MsgDefIdr>seev.041.001.10</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.041.001.10">
    <CorpActnInstrCxlReqStsAdvc>
      <InstrCxlReqId>
        <Id>EXAMPLE-CA-3</Id>
      </InstrCxlReqId>
      <CorpActnGnlInf>
        <CorpActnEvtId>DEMO-TENDER</CorpActnEvtId>
        <EvtTp>
          <Cd>TEND</Cd>
        </EvtTp>
      </CorpActnGnlInf>
      <InstrCxlReqSts>
        <CxlCmpltd>
          <NoSpcfdRsn>NORE</NoSpcfdRsn>
        </CxlCmpltd>
      </InstrCxlReqSts>
    </CorpActnInstrCxlReqStsAdvc>
  </Document>
</RequestPayload>
