<?xml version="1.0" encoding="UTF-8"?>
<!-- The CSD withdraws that advice. -->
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
    <BizMsgIdr>EXAMPLE-CA-11</BizMsgIdr>
    <MsgDefIdr>seev.044.001.10</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.044.001.10">
    <CorpActnMvmntPrlimryAdvcCxlAdvc>
      <MvmntPrlimryAdvcId>
        <Id>EXAMPLE-CA-10</Id>
      </MvmntPrlimryAdvcId>
      <CorpActnGnlInf>
        <CorpActnEvtId>DEMO-TENDER</CorpActnEvtId>
        <EvtTp>
          <Cd>TEND</Cd>
        </EvtTp>
        <MndtryVlntryEvtTp>
          <Cd>VOLU</Cd>
        </MndtryVlntryEvtTp>
        <FinInstrmId>
          <ISIN>XS000DEMO056</ISIN>
        </FinInstrmId>
      </CorpActnGnlInf>
      <AcctDtls>
        <ForAllAccts>
          <IdCd>GENR</IdCd>
        </ForAllAccts>
      </AcctDtls>
    </CorpActnMvmntPrlimryAdvcCxlAdvc>
  </Document>
</RequestPayload>
