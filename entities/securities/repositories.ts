import {
  Cancellation,
  ExternalAccount,
  HoldingStatement,
  Instruction,
  OpeningBalance,
  Position,
  Route,
  Settlement,
} from '../index';
import { extended, plain, queries } from '../repository';
import { CustodyQueries } from './custody-queries';
import { InstructionRepository } from './instruction-repository';
import { OpeningBalanceRepository } from './opening-balance-repository';
import { PositionRepository } from './position-repository';

export const SECURITIES = {
  instructions: extended(Instruction, InstructionRepository),
  cancellations: plain(Cancellation),
  positions: extended(Position, PositionRepository),
  openingBalances: extended(OpeningBalance, OpeningBalanceRepository),
  custody: queries(CustodyQueries),
  externalAccounts: plain(ExternalAccount),
  routes: plain(Route),
  settlements: plain(Settlement),
  holdingStatements: plain(HoldingStatement),
};
