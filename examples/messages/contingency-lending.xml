<?xml version="1.0" encoding="UTF-8"?>
<!-- Nova Bank borrows while CLM is out, against value that it has frozen for the purpose "contingency". -->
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
            <MmbId>nova-a2a</MmbId>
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
    <BizMsgIdr>EXAMPLE-CL-1</BizMsgIdr>
    <MsgDefIdr>camt.998.001.03</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.998.001.03">
    <PrtryMsg>
      <MsgHdr>
        <MsgId>EXAMPLE-CL-1</MsgId>
      </MsgHdr>
      <PrtryData>
        <CntngcyLndg>
          <PoolId>DE-NOVA-01</PoolId>
          <Amt Ccy="EUR">1000000.00</Amt>
        </CntngcyLndg>
      </PrtryData>
    </PrtryMsg>
  </Document>
</RequestPayload>
