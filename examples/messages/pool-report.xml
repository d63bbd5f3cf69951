<?xml version="1.0" encoding="UTF-8"?>
<!-- Nova Bank asks for its pool position. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>NOVADEF0XXX</BICFI>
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
    <BizMsgIdr>EXAMPLE-MSG-13</BizMsgIdr>
    <MsgDefIdr>admi.005.001.01</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:admi.005.001.01">
    <RptQryReq>
      <MsgHdr>
        <MsgId>EXAMPLE-13</MsgId>
      </MsgHdr>
      <RptQryCrit>
        <SchCrit>
          <AcctId>
            <EQ>
              <Othr>
                <Id>DE-NOVA-01</Id>
              </Othr>
            </EQ>
          </AcctId>
          <MsgNmId>colr.016.001.04</MsgNmId>
          <PtyId>
            <Id>
              <AnyBIC>NOVADEF0XXX</AnyBIC>
            </Id>
          </PtyId>
        </SchCrit>
      </RptQryCrit>
    </RptQryReq>
  </Document>
</RequestPayload>
