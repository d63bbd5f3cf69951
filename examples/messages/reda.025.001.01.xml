<?xml version="1.0" encoding="UTF-8"?>
<!-- The ECMS tells T2S of a newly eligible asset. -->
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
    <BizMsgIdr>EXAMPLE-OTHER-7</BizMsgIdr>
    <MsgDefIdr>reda.025.001.01</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:reda.025.001.01">
    <ElgblSctiesCreReq>
      <MsgHdr>
        <MsgId>EXAMPLE-OTHER-7</MsgId>
      </MsgHdr>
      <ElgblScty>
        <SctyId>
          <ISIN>XS000EXAMPL1</ISIN>
        </SctyId>
        <PtyId>
          <OrgId>
            <Id>
              <AnyBIC>TRGTXECMXXX</AnyBIC>
            </Id>
          </OrgId>
        </PtyId>
      </ElgblScty>
    </ElgblSctiesCreReq>
  </Document>
</RequestPayload>
