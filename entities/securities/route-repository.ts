import { RowRepository } from '../repository';
import type { Route } from './route';

/** Accounts that a route through the CSD `$1` leads to. A CSD speaks for no others. */
export const ACCOUNTS_AT_CSD = 'SELECT external_account FROM route WHERE counterparty_csd = $1';

export class RouteRepository extends RowRepository<Route> {
  async openFor(ncb: string, issuerCsd: string): Promise<Route[]> {
    return (await this.listWhere({ ncb, issuerCsd }, 'counterpartyCsd')).filter(
      ({ closedOn }) => closedOn === null,
    );
  }

  leadsTo(csd: string, externalAccount: string): Promise<boolean> {
    return this.hasRows(`${ACCOUNTS_AT_CSD} AND external_account = $2`, [csd, externalAccount]);
  }
}
