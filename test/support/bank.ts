import { User } from './client';
import { cancellation, instruction, proprietary } from './messages';

let founded = 0;

/** A bank of one test's own, with an empty pool that feeds the credit line and a second pool beside it. */
export class Bank extends User {
  static async found(operator, ncb = 'NCBADEF0XXX') {
    const number = founded++;
    const code = `BK${String.fromCharCode(65 + Math.floor(number / 26), 65 + (number % 26))}`;
    const bic = `${code}DEF0XXX`;
    const party = `${bic},Bank ${code},counterparty,${ncb},DE-${code}`;
    await operator.feed(
      'parties',
      `bic,name,type,ncb,riad_code,pool,pool_usage,account,account_type
       ${party},${code}-01,monetary-policy,${code}-CC1,credit-claims
       ${party},${code}-01,monetary-policy,${code}-SEC1
       ${party},${code}-01,monetary-policy,${code}-SEC1B
       ${party},${code}-02,contingency,${code}-SEC2`,
    );
    const { token } = await operator.ok('POST', '/api/v1/users', {
      id: code.toLowerCase(),
      party: bic,
      roles: ['counterparty-a2a'],
    });
    return Object.assign(new Bank(operator.url, token), {
      code,
      bic,
      party,
      poolId: `${code}-01`,
      account: `${code}-SEC1`,
    });
  }

  mobilisation = (terms = {}) => instruction({ from: this.bic, account: this.account, ...terms });
  demobilisation = (terms = {}) => this.mobilisation({ movement: 'DELI', ...terms });
  cancellation = (reference, movement, terms = {}) =>
    cancellation({ from: this.bic, account: this.account, reference, movement, ...terms });

  mobilise = async (quantity, isin) =>
    this.settle(this.mobilisation({ quantity, isin, date: (await this.get('/me')).businessDate }));
  freeze = (amount) => this.put(`/pools/${this.poolId}/credit-freezings/test`, { amount });
  payments = async () => (await this.get(`/pools/${this.poolId}/payments?limit=1000`)).items.reverse();
  operations = async () => (await this.get(`/pools/${this.poolId}/operations`)).items;
  received = async (family) => (await this.messages()).filter(({ type }) => type.startsWith(family));
  ask = (name, fields, header) =>
    this.run(proprietary(name, { PoolId: this.poolId, ...fields }, { from: this.bic, ...header }));
  pool = () => this.get(`/pools/${this.poolId}`);
  steady = () => this.steadyPool(this.poolId);
  positions = async () => (await this.get(`/pools/${this.poolId}/positions`)).items;
}
