<?xml version="1.0" encoding="UTF-8"?>
<!-- The CSD bills the German NCB. Each counterparty gets its part in the same form. -->
<RequestPayload xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.01">
    <Fr>
      <FIId>
        <FinInstnId>
          <BICFI>CSDADEF0XXX</BICFI>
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
    <BizMsgIdr>EXAMPLE-CA-24</BizMsgIdr>
    <MsgDefIdr>camt.077.001.01</MsgDefIdr>
    <CreDt>2022-12-29T07:00:00Z</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.077.001.01">
    <BllgRpt>
      <MsgHdr>
        <MsgId>EXAMPLE-CA-24</MsgId>
      </MsgHdr>
      <BllgRptOrErr>
        <BllgRpt>
          <RgltryData>
            <Invcr>
              <Id>
                <OrgId>
                  <AnyBIC>CSDADEF0XXX</AnyBIC>
                </OrgId>
              </Id>
            </Invcr>
            <Invcee>
              <Id>
                <OrgId>
                  <AnyBIC>NCBADEF0XXX</AnyBIC>
                </OrgId>
              </Id>
            </Invcee>
          </RgltryData>
          <InvcDt>2022-12-29</InvcDt>
          <BllgId>EXAMPLE-2022-11</BllgId>
          <BllgPrd>
            <FrDt>2022-11-01</FrDt>
            <ToDt>2022-11-30</ToDt>
          </BllgPrd>
          <InvcTtls>
            <TtlInvcAmt>
              <Amt Ccy="EUR">4380.00</Amt>
            </TtlInvcAmt>
            <PmtDueDt>2022-12-29</PmtDueDt>
          </InvcTtls>
          <SvcCtgyTtls>
            <TtlInvcAmt>
              <Amt Ccy="EUR">4200.00</Amt>
            </TtlInvcAmt>
            <SvcCtgy>
              <Cd>ACMG</Cd>
            </SvcCtgy>
          </SvcCtgyTtls>
          <SvcCtgyTtls>
            <TtlInvcAmt>
              <Amt Ccy="EUR">180.00</Amt>
            </TtlInvcAmt>
            <SvcCtgy>
              <Cd>SETT</Cd>
            </SvcCtgy>
          </SvcCtgyTtls>
        </BllgRpt>
      </BllgRptOrErr>
    </BllgRpt>
  </Document>
</RequestPayload>
