<?xml version="1.0" encoding="UTF-8"?>
<!-- Nova Bank cancels mobilise-next-week.xml. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>NOVADEF0XXX</BICFI>
          <ClrSysMmbId>
            <ClrSysId>
              <Prtry>ECMS</Prtry>
            </ClrSysId>
            <MmbId>A2A</MmbId>
          </ClrSysMmbId>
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
    <BizMsgIdr>EXAMPLE-MSG-5</BizMsgIdr>
    <MsgDefIdr>sese.020.001.06</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.020.001.06">
    <SctiesTxCxlReq>
      <AcctOwnrTxId>
        <SctiesSttlmTxId>
          <TxId>EXAMPLE-4</TxId>
          <SctiesMvmntTp>RECE</SctiesMvmntTp>
          <Pmt>FREE</Pmt>
        </SctiesSttlmTxId>
      </AcctOwnrTxId>
      <SfkpgAcct>
        <Id>DE-NOVA-SEC1</Id>
      </SfkpgAcct>
    </SctiesTxCxlReq>
  </Document>
</RequestPayload>
