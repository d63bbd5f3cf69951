<?xml version="1.0" encoding="UTF-8"?>
<!-- Alfa Bank is closely linked to a covered bond, which it may use at a lower value. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXECMXXX</BICFI>
        </FinInstnId>
      </FIId>
    </Fr>
    <To>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXE2SXXX</BICFI>
        </FinInstnId>
      </FIId>
    </To>
    <BizMsgIdr>EXAMPLE-OTHER-11</BizMsgIdr>
    <MsgDefIdr>camt.998.001.03</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.998.001.03">
    <PrtryMsg>
      <MsgHdr>
        <MsgId>EXAMPLE-OTHER-11</MsgId>
      </MsgHdr>
      <PrtryData>
        <ClsLks>
          <RplcInd>true</RplcInd>
          <Lk>
            <ISIN>DE000DEMO064</ISIN>
            <AcctOwnr>ALFADEF0XXX</AcctOwnr>
            <OwnUseInd>true</OwnUseInd>
          </Lk>
        </ClsLks>
      </PrtryData>
    </PrtryMsg>
  </Document>
</RequestPayload>
