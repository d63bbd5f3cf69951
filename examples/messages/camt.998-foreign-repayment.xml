<?xml version="1.0" encoding="UTF-8"?>
<!-- CLM reports that credit in dollars has come back, with its interest. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXEPMCLM</BICFI>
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
    <BizMsgIdr>EXAMPLE-REPAYMENT-USD</BizMsgIdr>
    <MsgDefIdr>camt.998.001.03</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.998.001.03">
    <PrtryMsg>
      <MsgHdr>
        <MsgId>EXAMPLE-REPAYMENT-USD</MsgId>
      </MsgHdr>
      <PrtryData>
        <FrgnCcyRpmt>
          <AcctOwnr>NOVADEF0XXX</AcctOwnr>
          <OprRef>USD-2022-52</OprRef>
          <Ccy>USD</Ccy>
          <RpdAmt>10007777.78</RpdAmt>
        </FrgnCcyRpmt>
      </PrtryData>
    </PrtryMsg>
  </Document>
</RequestPayload>
