<?xml version="1.0" encoding="UTF-8"?>
<!-- Alfa Bank cancels election.xml. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>ALFADEF0XXX</BICFI>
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
    <BizMsgIdr>EXAMPLE-CUSTODY-3</BizMsgIdr>
    <MsgDefIdr>seev.040.001.09</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.040.001.09">
    <CorpActnInstrCxlReq>
      <InstrId>
        <Id>EXAMPLE-CUSTODY-1</Id>
      </InstrId>
      <CorpActnGnlInf>
        <CorpActnEvtId>DEMO-TENDER</CorpActnEvtId>
        <EvtTp>
          <Cd>TEND</Cd>
        </EvtTp>
      </CorpActnGnlInf>
      <AcctDtls>
        <SfkpgAcct>DE-ALFA-SEC1</SfkpgAcct>
      </AcctDtls>
      <CorpActnInstr>
        <OptnNb>
          <Nb>001</Nb>
        </OptnNb>
        <OptnTp>
          <Cd>CASH</Cd>
        </OptnTp>
        <InstdQty>
          <Qty>
            <FaceAmt>10000000</FaceAmt>
          </Qty>
        </InstdQty>
      </CorpActnInstr>
    </CorpActnInstrCxlReq>
  </Document>
</RequestPayload>
