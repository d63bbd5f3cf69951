<?xml version="1.0" encoding="UTF-8"?>
<!-- The German NCB sets the limits of Nova Bank's pool. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>NCBADEF0XXX</BICFI>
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
    <BizMsgIdr>EXAMPLE-MSG-12</BizMsgIdr>
    <MsgDefIdr>camt.998.001.03</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.998.001.03">
    <PrtryMsg>
      <MsgHdr>
        <MsgId>EXAMPLE-12</MsgId>
      </MsgHdr>
      <PrtryData>
        <Lmts>
          <PoolId>DE-NOVA-01</PoolId>
          <RltvLmt>90</RltvLmt>
          <AbsLmt Ccy="EUR">70000000.00</AbsLmt>
        </Lmts>
      </PrtryData>
    </PrtryMsg>
  </Document>
</RequestPayload>
