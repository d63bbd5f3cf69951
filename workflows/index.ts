export { revaluation } from './pools/revaluation';
export { demobilisation, mobilisation, transfer } from './securities/instructions';
