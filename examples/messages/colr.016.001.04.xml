<?xml version="1.0" encoding="UTF-8"?>
<!-- The ECMS reports a pool position. -->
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
          <BICFI>NOVADEF0XXX</BICFI>
          <Othr>
            <Id>NCBADEF0XXX</Id>
          </Othr>
        </FinInstnId>
      </FIId>
    </To>
    <BizMsgIdr>EXAMPLE-REPORT-1</BizMsgIdr>
    <MsgDefIdr>colr.016.001.04</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:colr.016.001.04">
    <CollAndXpsrRpt>
      <RptParams>
        <RptId>EXAMPLE-REPORT-1</RptId>
        <RptDtAndTm>
          <DtTm>2022-12-29T07:00:00.000Z</DtTm>
        </RptDtAndTm>
        <Frqcy>ONDE</Frqcy>
        <RptCcy>EUR</RptCcy>
      </RptParams>
      <Oblgtn>
        <PtyA>
          <Id>
            <AnyBIC>NCBADEF0XXX</AnyBIC>
          </Id>
        </PtyA>
        <PtyB>
          <Id>
            <AnyBIC>NOVADEF0XXX</AnyBIC>
          </Id>
        </PtyB>
        <ValtnDt>
          <Dt>2022-12-29</Dt>
        </ValtnDt>
      </Oblgtn>
      <CollRpt>
        <AcctId>
          <Id>DE-NOVA-01</Id>
        </AcctId>
        <RptSummry>
          <XpsdAmtPtyA Ccy="EUR">60013250.00</XpsdAmtPtyA>
          <XpsrTp>ECRT</XpsrTp>
          <TtlValOfColl Ccy="EUR">100000000.00</TtlValOfColl>
          <NetXcssDfcit Ccy="EUR">24986750.00</NetXcssDfcit>
          <NetXcssDfcitInd>LONG</NetXcssDfcitInd>
          <ValtnDtTm>2022-12-29T07:00:00.000Z</ValtnDtTm>
          <SummryDtls>
            <CollReqrd Ccy="EUR">65013250.00</CollReqrd>
          </SummryDtls>
        </RptSummry>
        <CollValtn>
          <CollTp>SECU</CollTp>
          <SttlmSts>STLD</SttlmSts>
          <ValtnAmts>
            <CollAmt Ccy="EUR">100000000.00</CollAmt>
            <RptdCcyAndAmt Ccy="EUR">100000000.00</RptdCcyAndAmt>
            <MktValAmt Ccy="EUR">100000000.00</MktValAmt>
          </ValtnAmts>
        </CollValtn>
      </CollRpt>
    </CollAndXpsrRpt>
  </Document>
</RequestPayload>
