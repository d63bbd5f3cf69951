<?xml version="1.0" encoding="UTF-8"?>
<!-- The meeting is cancelled. -->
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
    <BizMsgIdr>EXAMPLE-CA-17</BizMsgIdr>
    <MsgDefIdr>seev.002.001.07</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.002.001.07">
    <MtgCxl>
      <MtgRef>
        <MtgId>DEMO-MEETING</MtgId>
        <MtgDtAndTm>2023-01-26T09:00:00.000Z</MtgDtAndTm>
        <Tp>BMET</Tp>
      </MtgRef>
      <Scty>
        <FinInstrmId>
          <ISIN>IT000DEMO047</ISIN>
        </FinInstrmId>
      </Scty>
      <Rsn>
        <CxlRsn>Withdrawn by the issuer</CxlRsn>
      </Rsn>
    </MtgCxl>
  </Document>
</RequestPayload>
