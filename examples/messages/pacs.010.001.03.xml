<?xml version="1.0" encoding="UTF-8"?>
<!-- The ECMS debits cash for a margin call. -->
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
    <BizMsgIdr>EXAMPLE-PAYMENT-2</BizMsgIdr>
    <MsgDefIdr>pacs.010.001.03</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pacs.010.001.03">
    <FIDrctDbt>
      <GrpHdr>
        <MsgId>EXAMPLE-PAYMENT-2</MsgId>
        <CreDtTm>2022-12-29T07:00:00.000Z</CreDtTm>
        <NbOfTxs>1</NbOfTxs>
      </GrpHdr>
      <CdtInstr>
        <CdtId>EXAMPLE-PAYMENT-2</CdtId>
        <Cdtr>
          <FinInstnId>
            <BICFI>NCBADEF0XXX</BICFI>
          </FinInstnId>
        </Cdtr>
        <DrctDbtTxInf>
          <PmtId>
            <InstrId>EXAMPLE-PAYMENT-2</InstrId>
            <EndToEndId>EXAMPLE-PAYMENT-2</EndToEndId>
          </PmtId>
          <IntrBkSttlmAmt Ccy="EUR">2236944.45</IntrBkSttlmAmt>
          <IntrBkSttlmDt>2022-12-29</IntrBkSttlmDt>
          <Dbtr>
            <FinInstnId>
              <BICFI>NOVADEF0XXX</BICFI>
            </FinInstnId>
          </Dbtr>
          <Purp>
            <Prtry>margin-cash</Prtry>
          </Purp>
        </DrctDbtTxInf>
      </CdtInstr>
      <SplmtryData>
        <Envlp>
          <CdtLine xmlns="urn:open-ecms:xsd:credit-line.001">
            <SeqNb>3</SeqNb>
            <Amt Ccy="EUR">0.00</Amt>
          </CdtLine>
        </Envlp>
      </SplmtryData>
    </FIDrctDbt>
  </Document>
</RequestPayload>
