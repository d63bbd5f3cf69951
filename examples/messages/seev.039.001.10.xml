<?xml version="1.0" encoding="UTF-8"?>
<!-- The event is withdrawn. -->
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
    <BizMsgIdr>EXAMPLE-CA-16</BizMsgIdr>
    <MsgDefIdr>seev.039.001.10</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.039.001.10">
    <CorpActnCxlAdvc>
      <CxlAdvcGnlInf>
        <CxlRsnCd>WITH</CxlRsnCd>
        <PrcgSts>
          <EvtCmpltnsSts>COMP</EvtCmpltnsSts>
          <EvtConfSts>CONF</EvtConfSts>
        </PrcgSts>
      </CxlAdvcGnlInf>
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
      <AcctsDtls>
        <ForAllAccts>
          <IdCd>GENR</IdCd>
        </ForAllAccts>
      </AcctsDtls>
    </CorpActnCxlAdvc>
  </Document>
</RequestPayload>
