<?xml version="1.0" encoding="UTF-8"?>
<!-- CLM states its credit lines. -->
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
    <BizMsgIdr>EXAMPLE-CA-23</BizMsgIdr>
    <MsgDefIdr>camt.998.001.03</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.998.001.03">
    <PrtryMsg>
      <MsgHdr>
        <MsgId>EXAMPLE-CA-23</MsgId>
      </MsgHdr>
      <PrtryData>
        <CdtLineStmt>
          <Line>
            <AcctOwnr>ALFADEF0XXX</AcctOwnr>
            <Amt Ccy="EUR">300000000.00</Amt>
          </Line>
        </CdtLineStmt>
      </PrtryData>
    </PrtryMsg>
  </Document>
</RequestPayload>
