<?xml version="1.0" encoding="UTF-8"?>
<!-- T2S hands over the securities behind unpaid auto-collateralisation. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXE2SXXX</BICFI>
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
    <BizMsgIdr>EXAMPLE-OTHER-12</BizMsgIdr>
    <MsgDefIdr>camt.998.001.03</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.998.001.03">
    <PrtryMsg>
      <MsgHdr>
        <MsgId>EXAMPLE-OTHER-12</MsgId>
      </MsgHdr>
      <PrtryData>
        <Rlctn>
          <Ref>EXAMPLE-AUTO-1</Ref>
          <AcctOwnr>NOVADEF0XXX</AcctOwnr>
          <ISIN>XS000EXAMPL1</ISIN>
          <FaceAmt>10000000</FaceAmt>
          <Amt Ccy="EUR">7095893.38</Amt>
        </Rlctn>
      </PrtryData>
    </PrtryMsg>
  </Document>
</RequestPayload>
