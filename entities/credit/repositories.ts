import {
  CreditLineOrder,
  CreditRequest,
  Debt,
  KeyRate,
  Operation,
  Payment,
  Realisation,
  StoredCashMovement,
} from '../index';
import { plain } from '../repository';

export const CREDIT = {
  creditRequests: plain(CreditRequest),
  debts: plain(Debt),
  operations: plain(Operation),
  keyRates: plain(KeyRate),
  payments: plain(Payment),
  cashMovements: plain(StoredCashMovement),
  realisations: plain(Realisation),
  creditLineOrders: plain(CreditLineOrder),
};
