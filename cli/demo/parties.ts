import { CLM_BIC, ECMS_BIC, T2S_BIC } from '../../domain/access/parties';
import type { RoleName } from '../../domain/access/roles';

export const NCB_DE = 'NCBADEF0XXX';
export const NCB_FR = 'NCBBFRP0XXX';
export const CSD = 'CSDADEF0XXX';
export const CUSTODIAN = 'CUSTDEF0XXX';

/** All invented. A zero as the eighth character marks a test BIC. */
export const PARTIES_CSV = `bic,name,type,ncb,riad_code,group_manager,pool,pool_usage,account,account_type
${NCB_DE},German NCB,ncb
${NCB_FR},French NCB,ncb
${CSD},Demo CSD,csd
${CUSTODIAN},Demo Custodian,csd
TPAALUL0XXX,Demo Triparty Agent,tpa
NOVADEF0XXX,Nova Bank,counterparty,${NCB_DE},DE90001,,DE-NOVA-01,monetary-policy,DE-NOVA-SEC1,securities
NOVADEF0XXX,Nova Bank,counterparty,${NCB_DE},DE90001,,DE-NOVA-01,monetary-policy,DE-NOVA-CC1,credit-claims
ALFADEF0XXX,Alfa Bank,counterparty,${NCB_DE},DE90002,,DE-ALFA-01,monetary-policy,DE-ALFA-SEC1,securities
ALFADEF0XXX,Alfa Bank,counterparty,${NCB_DE},DE90002,,DE-ALFA-01,monetary-policy,DE-ALFA-CC1,credit-claims
ALFADEF0XXX,Alfa Bank,counterparty,${NCB_DE},DE90002,,DE-ALFA-02,contingency,DE-ALFA-SEC2,securities
BRAVDEF0XXX,Bravo Bank,counterparty,${NCB_DE},DE90003,ALFADEF0XXX,DE-BRAV-01,monetary-policy,DE-BRAV-SEC1,securities
CIELFRP0XXX,Banque Ciel,counterparty,${NCB_FR},FR90001,,FR-CIEL-01,monetary-policy,FR-CIEL-SEC1,securities
`;

/** Each party's first user is the one that `ecms send` sends as. */
export const USERS: Record<string, { party: string; role: RoleName }> = {
  operator: { party: ECMS_BIC, role: 'operator' },
  'ncb-de': { party: NCB_DE, role: 'ncb-officer' },
  'ncb-de-2': { party: NCB_DE, role: 'ncb-officer-four-eyes' },
  'ncb-fr': { party: NCB_FR, role: 'ncb-officer' },
  'nova-a2a': { party: 'NOVADEF0XXX', role: 'counterparty-a2a' },
  'nova-user': { party: 'NOVADEF0XXX', role: 'collateral-manager-four-eyes' },
  'nova-approver': { party: 'NOVADEF0XXX', role: 'collateral-manager-four-eyes' },
  'alfa-a2a': { party: 'ALFADEF0XXX', role: 'counterparty-a2a' },
  'alfa-user': { party: 'ALFADEF0XXX', role: 'collateral-manager' },
  'bravo-a2a': { party: 'BRAVDEF0XXX', role: 'counterparty-a2a' },
  'ciel-a2a': { party: 'CIELFRP0XXX', role: 'counterparty-a2a' },
  'csd-a2a': { party: CSD, role: 'csd-a2a' },
  'tpa-a2a': { party: 'TPAALUL0XXX', role: 'tpa-a2a' },
  't2s-a2a': { party: T2S_BIC, role: 't2s-a2a' },
  'clm-a2a': { party: CLM_BIC, role: 'clm-a2a' },
};

/** The users that sit at a browser. The sign-in link starts as the first. */
export const PEOPLE = Object.entries({
  'alfa-user': 'Alfa Bank, two eyes',
  'nova-user': 'Nova Bank, four eyes',
  'nova-approver': 'Nova Bank, four eyes',
  'ncb-de': 'German NCB, two eyes',
  'ncb-de-2': 'German NCB, four eyes',
  'ncb-fr': 'French NCB, two eyes',
  operator: 'ECMS operator',
}).map(([id, description]) => ({ id, description }));

const ISSUER_CSDS =
  `CLAT01 CLBE01 CLBE02 CLBG01 CLBL01 CLCY01 CLCZ01 CLDE01 CLDK01 CLEE01 CLES01 CLEU01 CLFI01 CLFR01
  CLGR01 CLHR01 CLIT01 CLLT02 CLLU01 CLLU03 CLLV02 CLMT01 CLNL01 CLPT02 CLSE01 CLSI01 CLSK01`.split(/\s+/);

const INTERNATIONAL_CSDS = ['CLBE02', 'CLBL01', 'CLLU01'];

/** Each NCB keeps the other's domestic securities under CCBM, so that all four channels are in use. */
function routesOf(ncb: string, otherNcb: string): string[] {
  const [country, otherCountry] = [ncb.slice(4, 6), otherNcb.slice(4, 6)];
  const wayTo = (issuerCsd: string): string => {
    if (issuerCsd === `CL${country}01`) return `domestic,${country}-NCB-CSD,`;
    if (issuerCsd === `CL${otherCountry}01`) return `ccbm,${country}-NCB-CCBM,${otherNcb}`;
    return INTERNATIONAL_CSDS.includes(issuerCsd)
      ? `direct-access,${country}-NCB-ICSD,`
      : `link,${country}-NCB-CSD,`;
  };
  return ISSUER_CSDS.map((issuerCsd) => `${ncb},${issuerCsd},${CSD},${wayTo(issuerCsd)}`);
}

export const ROUTES_CSV = [
  'ncb,issuer_csd,counterparty_csd,channel,external_account,custodian',
  ...routesOf(NCB_DE, NCB_FR),
  ...routesOf(NCB_FR, NCB_DE),
].join('\n');
