export { Cancellation } from './cancellation';
export { Instruction } from './instruction';
export { OpeningBalance, Position } from './position';
export { ExternalAccount, Route } from './route';
export { Settlement } from './settlement';
export { HoldingStatement } from './statement';
