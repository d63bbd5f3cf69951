<?xml version="1.0" encoding="UTF-8"?>
<!-- The ECMS pays out marginal lending, and lowers the credit line with it. -->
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
    <BizMsgIdr>EXAMPLE-PAYMENT-1</BizMsgIdr>
    <MsgDefIdr>pacs.009.001.08</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pacs.009.001.08">
    <FICdtTrf>
      <GrpHdr>
        <MsgId>EXAMPLE-PAYMENT-1</MsgId>
        <CreDtTm>2022-12-29T07:00:00.000Z</CreDtTm>
        <NbOfTxs>1</NbOfTxs>
        <SttlmInf>
          <SttlmMtd>CLRG</SttlmMtd>
        </SttlmInf>
      </GrpHdr>
      <CdtTrfTxInf>
        <PmtId>
          <InstrId>EXAMPLE-PAYMENT-1</InstrId>
          <EndToEndId>EXAMPLE-PAYMENT-1</EndToEndId>
        </PmtId>
        <IntrBkSttlmAmt Ccy="EUR">1000000.00</IntrBkSttlmAmt>
        <IntrBkSttlmDt>2022-12-29</IntrBkSttlmDt>
        <Dbtr>
          <FinInstnId>
            <BICFI>NCBADEF0XXX</BICFI>
          </FinInstnId>
        </Dbtr>
        <Cdtr>
          <FinInstnId>
            <BICFI>NOVADEF0XXX</BICFI>
          </FinInstnId>
        </Cdtr>
        <Purp>
          <Prtry>marginal-lending</Prtry>
        </Purp>
      </CdtTrfTxInf>
      <SplmtryData>
        <Envlp>
          <CdtLine xmlns="urn:open-ecms:xsd:credit-line.001">
            <SeqNb>2</SeqNb>
            <Amt Ccy="EUR">6095893.38</Amt>
          </CdtLine>
        </Envlp>
      </SplmtryData>
    </FICdtTrf>
  </Document>
</RequestPayload>
