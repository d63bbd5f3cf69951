<?xml version="1.0" encoding="UTF-8"?>
<!-- Alfa Bank repays 50,000,000 of its longer-term operation. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>ALFADEF0XXX</BICFI>
          <ClrSysMmbId>
            <ClrSysId>
              <Prtry>ECMS</Prtry>
            </ClrSysId>
            <MmbId>A2A</MmbId>
          </ClrSysMmbId>
          <Othr>
            <Id>NCBADEF0XXX</Id>
          </Othr>
        </FinInstnId>
      </FIId>
    </Fr>
    <To>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXECMXXX</BICFI>
          <Othr>
            <Id>NCBADEF0XXX</Id>
          </Othr>
        </FinInstnId>
      </FIId>
    </To>
    <BizMsgIdr>EXAMPLE-MSG-9</BizMsgIdr>
    <MsgDefIdr>camt.998.001.03</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.998.001.03">
    <PrtryMsg>
      <MsgHdr>
        <MsgId>EXAMPLE-9</MsgId>
      </MsgHdr>
      <PrtryData>
        <EarlyRpmt>
          <PoolId>DE-ALFA-01</PoolId>
          <OprRef>DEMO-LTRO</OprRef>
          <Amt Ccy="EUR">50000000.00</Amt>
        </EarlyRpmt>
      </PrtryData>
    </PrtryMsg>
  </Document>
</RequestPayload>
