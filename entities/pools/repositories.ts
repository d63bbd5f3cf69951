import {
  Account,
  CreditFreezing,
  EmergencyLiquidity,
  ExternalCollateral,
  JournalLine,
  Pool,
  PoolDay,
  PoolWaiter,
} from '../index';
import { extended, plain } from '../repository';
import { AccountRepository } from './account-repository';
import { JournalRepository } from './journal-repository';
import { PoolRepository } from './pool-repository';
import { PoolWaiterRepository } from './pool-waiter-repository';

export const POOLS = {
  pools: extended(Pool, PoolRepository),
  accounts: extended(Account, AccountRepository),
  creditFreezings: plain(CreditFreezing),
  journal: extended(JournalLine, JournalRepository),
  externalCollateral: plain(ExternalCollateral),
  emergencyLiquidity: plain(EmergencyLiquidity),
  poolDays: plain(PoolDay),
  poolWaiters: extended(PoolWaiter, PoolWaiterRepository),
};
