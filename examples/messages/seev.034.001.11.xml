<?xml version="1.0" encoding="UTF-8"?>
<!-- The election is accepted. -->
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
    <BizMsgIdr>EXAMPLE-CA-5</BizMsgIdr>
    <MsgDefIdr>seev.034.001.11</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.034.001.11">
    <CorpActnInstrStsAdvc>
      <InstrId>
        <Id>EXAMPLE-CA-1</Id>
      </InstrId>
      <CorpActnGnlInf>
        <CorpActnEvtId>DEMO-TENDER</CorpActnEvtId>
        <EvtTp>
          <Cd>TEND</Cd>
        </EvtTp>
      </CorpActnGnlInf>
      <InstrPrcgSts>
        <AccptdForFrthrPrcg>
          <NoSpcfdRsn>NORE</NoSpcfdRsn>
        </AccptdForFrthrPrcg>
      </InstrPrcgSts>
    </CorpActnInstrStsAdvc>
  </Document>
</RequestPayload>
