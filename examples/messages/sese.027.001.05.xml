<?xml version="1.0" encoding="UTF-8"?>
<!-- The ECMS answers cancel.xml. -->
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
    <BizMsgIdr>EXAMPLE-REPLY-3</BizMsgIdr>
    <MsgDefIdr>sese.027.001.05</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.027.001.05">
    <SctiesTxCxlReqStsAdvc>
      <CxlReqRef>
        <Id>EXAMPLE-MSG-5</Id>
      </CxlReqRef>
      <TxId>
        <AcctOwnrTxId>
          <SctiesSttlmTxId>
            <TxId>EXAMPLE-4</TxId>
            <SctiesMvmntTp>RECE</SctiesMvmntTp>
            <Pmt>FREE</Pmt>
          </SctiesSttlmTxId>
        </AcctOwnrTxId>
      </TxId>
      <PrcgSts>
        <Canc>
          <Rsn>
            <Cd>
              <Cd>CANI</Cd>
            </Cd>
          </Rsn>
        </Canc>
      </PrcgSts>
    </SctiesTxCxlReqStsAdvc>
  </Document>
</RequestPayload>
