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
import { extended, plain } from '../repository';
import { PositionRepository } from './position-repository';

export const SECURITIES = {
  instructions: plain(Instruction),
  cancellations: plain(Cancellation),
  positions: extended(Position, PositionRepository),
  openingBalances: plain(OpeningBalance),
  externalAccounts: plain(ExternalAccount),
  routes: plain(Route),
  settlements: plain(Settlement),
  holdingStatements: plain(HoldingStatement),
};
