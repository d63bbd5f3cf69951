<?xml version="1.0" encoding="UTF-8"?>
<!-- The vote is accepted. -->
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
    <BizMsgIdr>EXAMPLE-CA-7</BizMsgIdr>
    <MsgDefIdr>seev.006.001.07</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.006.001.07">
    <MtgInstrSts>
      <InstrTp>
        <InstrId>EXAMPLE-CA-2</InstrId>
      </InstrTp>
      <MtgRef>
        <MtgId>DEMO-MEETING</MtgId>
        <MtgDtAndTm>2023-01-26T09:00:00.000Z</MtgDtAndTm>
        <Tp>BMET</Tp>
      </MtgRef>
      <FinInstrmId>
        <ISIN>IT000DEMO047</ISIN>
      </FinInstrmId>
      <InstrTpSts>
        <InstrSts>
          <SnglInstrId>EXAMPLE-CA-2</SnglInstrId>
          <InstrSts>
            <PrcgSts>
              <Sts>PACK</Sts>
            </PrcgSts>
          </InstrSts>
        </InstrSts>
      </InstrTpSts>
      <CnfrmgPty>
        <LglPrsn>
          <NmAndAdr>
            <Nm>Account servicer</Nm>
          </NmAndAdr>
        </LglPrsn>
      </CnfrmgPty>
      <VoteCstgPty>
        <LglPrsn>
          <NmAndAdr>
            <Nm>Account owner</Nm>
          </NmAndAdr>
        </LglPrsn>
      </VoteCstgPty>
    </MtgInstrSts>
  </Document>
</RequestPayload>
