<?xml version="1.0" encoding="UTF-8"?>
<!-- The ECMS calls for margin. -->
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
    <BizMsgIdr>EXAMPLE-CALL-1</BizMsgIdr>
    <MsgDefIdr>colr.003.001.04</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:colr.003.001.04">
    <MrgnCallReq>
      <TxId>EXAMPLE-CALL-1</TxId>
      <Oblgtn>
        <PtyA>
          <AnyBIC>NCBADEF0XXX</AnyBIC>
        </PtyA>
        <PtyB>
          <AnyBIC>NOVADEF0XXX</AnyBIC>
        </PtyB>
        <CollAcctId>
          <Id>DE-NOVA-01</Id>
        </CollAcctId>
        <ValtnDt>
          <Dt>2022-12-29</Dt>
        </ValtnDt>
      </Oblgtn>
      <MrgnCallRslt>
        <MrgnCallRslt>
          <MrgnCallAmt>
            <DueToPtyA Ccy="EUR">2013250.00</DueToPtyA>
            <AddtlInf>If the call is still open when cash is taken, the debit is EUR 2236944.45</AddtlInf>
          </MrgnCallAmt>
        </MrgnCallRslt>
      </MrgnCallRslt>
      <MrgnDtlsDueToA>
        <XpsdAmtPtyA Ccy="EUR">65013250.00</XpsdAmtPtyA>
        <CollBal>
          <TtlColl Ccy="EUR">63000000.00</TtlColl>
        </CollBal>
      </MrgnDtlsDueToA>
    </MrgnCallReq>
  </Document>
</RequestPayload>
