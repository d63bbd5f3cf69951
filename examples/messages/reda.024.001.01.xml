<?xml version="1.0" encoding="UTF-8"?>
<!-- The value of one unit of face amount, after all haircuts. -->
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
    <BizMsgIdr>EXAMPLE-OTHER-10</BizMsgIdr>
    <MsgDefIdr>reda.024.001.01</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:reda.024.001.01">
    <CollValCreReq>
      <MsgHdr>
        <MsgId>EXAMPLE-OTHER-10</MsgId>
      </MsgHdr>
      <CollVal>
        <SctyId>
          <ISIN>XS000EXAMPL1</ISIN>
        </SctyId>
        <ValtnDt>2022-12-29</ValtnDt>
        <ValtnCcy>EUR</ValtnCcy>
        <ValtnPric>
          <Coeff>0.7095893383</Coeff>
        </ValtnPric>
      </CollVal>
      <PtyId>
        <OrgId>
          <Id>
            <AnyBIC>TRGTXECMXXX</AnyBIC>
          </Id>
        </OrgId>
      </PtyId>
    </CollValCreReq>
  </Document>
</RequestPayload>
