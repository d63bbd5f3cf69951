import type { EntityManager } from 'typeorm';
import { ACCESS } from './access/repositories';
import { BACK_OFFICE } from './back-office/repositories';
import { CLAIMS } from './claims/repositories';
import { CORPORATE_ACTIONS } from './corporate-actions/repositories';
import { CREDIT } from './credit/repositories';
import { DAY } from './day/repositories';
import { DESK } from './desk/repositories';
import { ENDINGS } from './endings/repositories';
import { GATEWAY } from './gateway/repositories';
import { PENALTIES } from './penalties/repositories';
import { POOLS } from './pools/repositories';
import { REFERENCE_DATA } from './reference-data/repositories';
import { queries } from './repository';
import { SECURITIES } from './securities/repositories';
import { Session } from './session';
import { TRIPARTY } from './triparty/repositories';

const MAKERS = {
  ...ACCESS,
  ...BACK_OFFICE,
  ...CLAIMS,
  ...CORPORATE_ACTIONS,
  ...CREDIT,
  ...DAY,
  ...DESK,
  ...ENDINGS,
  ...GATEWAY,
  ...PENALTIES,
  ...POOLS,
  ...REFERENCE_DATA,
  ...SECURITIES,
  ...TRIPARTY,
  session: queries(Session),
};

/** Every repository, on one transaction or on none. All of the core's SQL is in their methods. */
export type Repositories = {
  readonly [Name in keyof typeof MAKERS]: ReturnType<(typeof MAKERS)[Name]>;
};

/** Each is made at its first use, since a transaction needs few. */
class LazyRepositories {
  constructor(readonly manager: EntityManager) {}
}

for (const [name, make] of Object.entries(MAKERS)) {
  Object.defineProperty(LazyRepositories.prototype, name, {
    get(this: LazyRepositories) {
      const value = make(this.manager);
      Object.defineProperty(this, name, { value });
      return value;
    },
  });
}

export const repositoriesOf = (manager: EntityManager): Repositories =>
  new LazyRepositories(manager) as unknown as Repositories;
