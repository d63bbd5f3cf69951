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
import { ConcentrationQueries } from './concentration-queries';
import { CustodyQueries } from './custody-queries';
import { HoldingStatementRepository } from './holding-statement-repository';
import { InstructionRepository } from './instruction-repository';
import { OpeningBalanceRepository } from './opening-balance-repository';
import { PositionRepository } from './position-repository';
import { RouteRepository } from './route-repository';

export const SECURITIES = {
  instructions: extended(Instruction, InstructionRepository),
  cancellations: plain(Cancellation),
  positions: extended(Position, PositionRepository),
  openingBalances: extended(OpeningBalance, OpeningBalanceRepository),
  custody: queries(CustodyQueries),
  externalAccounts: plain(ExternalAccount),
  routes: extended(Route, RouteRepository),
  settlements: plain(Settlement),
  holdingStatements: extended(HoldingStatement, HoldingStatementRepository),
  concentrations: queries(ConcentrationQueries),
};
