<?xml version="1.0" encoding="UTF-8"?>
<!-- The ECMS states the claims on an account. -->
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
          <BICFI>ALFADEF0XXX</BICFI>
          <Othr>
            <Id>NCBADEF0XXX</Id>
          </Othr>
        </FinInstnId>
      </FIId>
    </To>
    <BizMsgIdr>EXAMPLE-CA-22</BizMsgIdr>
    <MsgDefIdr>colr.xxx.ccstatement</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:swift:xsd:colr.xxx.ccstatement">
    <CrdtClmsStmt>
      <GrpHdr>
        <MsgId>EXAMPLE-CA-22</MsgId>
        <BizDt>2022-12-29</BizDt>
        <AcctId>DE-ALFA-CC1</AcctId>
        <MsgPgntn>
          <PgNb>1</PgNb>
          <LastPgInd>true</LastPgInd>
        </MsgPgntn>
      </GrpHdr>
      <Clm>
        <CCRef>ALFA-LOAN-001</CCRef>
        <ECMSCCId>DECC00100000001</ECMSCCId>
        <OutstdAmt Ccy="EUR">750000.00</OutstdAmt>
        <CollVal Ccy="EUR">690000.00</CollVal>
      </Clm>
    </CrdtClmsStmt>
  </Document>
</RequestPayload>
