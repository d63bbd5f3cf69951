<?xml version="1.0" encoding="UTF-8"?>
<!-- CLM reports the CSD's cash. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXEPMCLM</BICFI>
        </FinInstnId>
      </FIId>
    </Fr>
    <To>
      <FIId>
        <FinInstnId>
          <BICFI>TRGTXECMXXX</BICFI>
        </FinInstnId>
      </FIId>
    </To>
    <BizMsgIdr>EXAMPLE-CA-14</BizMsgIdr>
    <MsgDefIdr>camt.054.001.08</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.054.001.08">
    <BkToCstmrDbtCdtNtfctn>
      <GrpHdr>
        <MsgId>EXAMPLE-CA-14</MsgId>
        <CreDtTm>2023-01-18T17:45:00Z</CreDtTm>
      </GrpHdr>
      <Ntfctn>
        <Id>EXAMPLE-CA-14</Id>
        <Acct>
          <Id>
            <Othr>
              <Id>NCB</Id>
            </Othr>
          </Id>
        </Acct>
        <Ntry>
          <NtryRef>EXAMPLE-CA-14</NtryRef>
          <Amt Ccy="EUR">10350000.00</Amt>
          <CdtDbtInd>CRDT</CdtDbtInd>
          <Sts>
            <Cd>BOOK</Cd>
          </Sts>
          <BkTxCd>
            <Prtry>
              <Cd>corporate-action</Cd>
            </Prtry>
          </BkTxCd>
          <NtryDtls>
            <TxDtls>
              <Refs>
                <EndToEndId>DEMO-TENDER</EndToEndId>
                <TxId>DE-NCB-CSD</TxId>
              </Refs>
            </TxDtls>
          </NtryDtls>
        </Ntry>
      </Ntfctn>
    </BkToCstmrDbtCdtNtfctn>
  </Document>
</RequestPayload>
