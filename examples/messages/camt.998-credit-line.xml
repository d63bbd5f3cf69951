<?xml version="1.0" encoding="UTF-8"?>
<!-- The ECMS asks CLM to set Nova Bank's credit line. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXECMXXX</BICFI>
          <Othr>
            <Id>NCBADEF0XXX</Id>
          </Othr>
        </FinInstnId>
      </FIId>
    </Fr>
    <To>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXEPMCLM</BICFI>
          <Othr>
            <Id>NCBADEF0XXX</Id>
          </Othr>
        </FinInstnId>
      </FIId>
    </To>
    <BizMsgIdr>EXAMPLE-ORDER-1</BizMsgIdr>
    <MsgDefIdr>camt.998.001.03</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.998.001.03">
    <PrtryMsg>
      <MsgHdr>
        <MsgId>EXAMPLE-ORDER-1</MsgId>
      </MsgHdr>
      <PrtryData>
        <ModfyCdtLine>
          <AcctOwnr>NOVADEF0XXX</AcctOwnr>
          <SeqNb>1</SeqNb>
          <Amt Ccy="EUR">7095893.38</Amt>
        </ModfyCdtLine>
      </PrtryData>
    </PrtryMsg>
  </Document>
</RequestPayload>
