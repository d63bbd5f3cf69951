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
import { extended, plain } from '../repository';
import { Contingency } from './contingency';
import { CreditLineOrderRepository } from './credit-line-order-repository';
import { CreditRequestRepository } from './credit-request-repository';
import { OperationRepository } from './operation-repository';
import { PaymentRepository } from './payment-repository';
import { RealisationRepository } from './realisation-repository';

export const CREDIT = {
  creditRequests: extended(CreditRequest, CreditRequestRepository),
  contingencies: plain(Contingency),
  debts: plain(Debt),
  operations: extended(Operation, OperationRepository),
  keyRates: plain(KeyRate),
  payments: extended(Payment, PaymentRepository),
  cashMovements: plain(StoredCashMovement),
  realisations: extended(Realisation, RealisationRepository),
  creditLineOrders: extended(CreditLineOrder, CreditLineOrderRepository),
};
