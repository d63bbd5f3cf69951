<?xml version="1.0" encoding="UTF-8"?>
<!-- The ECMS tells Nova Bank of a netted payment: one operation repaid with interest, one settled. -->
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
    <BizMsgIdr>EXAMPLE-REPLY-6</BizMsgIdr>
    <MsgDefIdr>camt.054.001.08</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.054.001.08">
    <BkToCstmrDbtCdtNtfctn>
      <GrpHdr>
        <MsgId>EXAMPLE-PAYMENT-3</MsgId>
        <CreDtTm>2022-12-29T07:00:00.000Z</CreDtTm>
      </GrpHdr>
      <Ntfctn>
        <Id>EXAMPLE-PAYMENT-3</Id>
        <Acct>
          <Id>
            <Othr>
              <Id>NOVADEF0XXX</Id>
            </Othr>
          </Id>
        </Acct>
        <Ntry>
          <NtryRef>EXAMPLE-PAYMENT-3</NtryRef>
          <Amt Ccy="EUR">999513.89</Amt>
          <CdtDbtInd>CRDT</CdtDbtInd>
          <Sts>
            <Cd>BOOK</Cd>
          </Sts>
          <BookgDt>
            <Dt>2022-12-29</Dt>
          </BookgDt>
          <ValDt>
            <Dt>2022-12-29</Dt>
          </ValDt>
          <BkTxCd>
            <Prtry>
              <Cd>open-market-operations</Cd>
            </Prtry>
          </BkTxCd>
          <NtryDtls>
            <TxDtls>
              <Refs>
                <TxId>20220101</TxId>
              </Refs>
              <Amt Ccy="EUR">1000000.00</Amt>
              <CdtDbtInd>DBIT</CdtDbtInd>
              <BkTxCd>
                <Prtry>
                  <Cd>credit-principal</Cd>
                </Prtry>
              </BkTxCd>
            </TxDtls>
            <TxDtls>
              <Refs>
                <TxId>20220101</TxId>
              </Refs>
              <Amt Ccy="EUR">486.11</Amt>
              <CdtDbtInd>DBIT</CdtDbtInd>
              <BkTxCd>
                <Prtry>
                  <Cd>credit-interest</Cd>
                </Prtry>
              </BkTxCd>
            </TxDtls>
            <TxDtls>
              <Refs>
                <TxId>20220102</TxId>
              </Refs>
              <Amt Ccy="EUR">2000000.00</Amt>
              <CdtDbtInd>CRDT</CdtDbtInd>
              <BkTxCd>
                <Prtry>
                  <Cd>credit-principal</Cd>
                </Prtry>
              </BkTxCd>
            </TxDtls>
          </NtryDtls>
          <AddtlNtryInf>Pool DE-NOVA-01</AddtlNtryInf>
        </Ntry>
      </Ntfctn>
    </BkToCstmrDbtCdtNtfctn>
  </Document>
</RequestPayload>
