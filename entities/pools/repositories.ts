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
import { PoolRepository } from './pool-repository';

export const POOLS = {
  pools: extended(Pool, PoolRepository),
  accounts: plain(Account),
  creditFreezings: plain(CreditFreezing),
  journal: plain(JournalLine),
  externalCollateral: plain(ExternalCollateral),
  emergencyLiquidity: plain(EmergencyLiquidity),
  poolDays: plain(PoolDay),
  poolWaiters: plain(PoolWaiter),
};
