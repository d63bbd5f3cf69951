<?xml version="1.0" encoding="UTF-8"?>
<!-- Nova Bank caps its credit line. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>NOVADEF0XXX</BICFI>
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
    <BizMsgIdr>EXAMPLE-MSG-11</BizMsgIdr>
    <MsgDefIdr>camt.998.001.03</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.998.001.03">
    <PrtryMsg>
      <MsgHdr>
        <MsgId>EXAMPLE-11</MsgId>
      </MsgHdr>
      <PrtryData>
        <MaxCdtLine>
          <PoolId>DE-NOVA-01</PoolId>
          <Amt Ccy="EUR">2000000.00</Amt>
        </MaxCdtLine>
      </PrtryData>
    </PrtryMsg>
  </Document>
</RequestPayload>
