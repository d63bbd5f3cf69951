import type { Process } from '../domain/processes';

/** Like `mobilisation/NOVADEF0XXX/TX-0001`. Each part is escaped, so no reference can pose as another. */
export function workflowIdOf({ type, key }: Process): string {
  return [type, ...key].map(encodeURIComponent).join('/');
}
