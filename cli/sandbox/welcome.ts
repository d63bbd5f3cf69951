import { relative } from 'node:path';
import type { Access } from '../access-file';
import { formatTable } from '../table';
import type { DataFolder } from './data-folder';

export const FIRST_MESSAGE = 'first-mobilisation.xml';

/** A path as the user would type it into a shell. */
function typed(path: string): string {
  const near = relative(process.cwd(), path);
  const shown = near === '' || near.startsWith('..') ? path : near;
  return /^[\w./-]+$/.test(shown) ? shown : `'${shown.replaceAll("'", "'\\''")}'`;
}

export function welcome(folder: DataFolder, access: Access, businessDate: string): string {
  const ecms = process.env.npm_package_name === 'open-ecms' ? 'npm run --silent ecms --' : 'ecms';
  const where = typed(folder.path) === '.ecms' ? '' : ` --data-dir ${typed(folder.path)}`;
  const addresses = formatTable([
    ['GUI', access.signInUrl],
    ['API', access.url],
    ['OpenAPI', `${access.url}/api/v1/openapi.json`],
    access.temporalUiUrl === null
      ? ['Temporal', access.temporalAddress]
      : ['Temporal UI', access.temporalUiUrl],
    ['Tokens', typed(folder.file('access.json'))],
    ['Log', typed(folder.file('ecms.log'))],
  ]);
  return `
OpenECMS is ready. The business date is ${businessDate}.

${addresses}

In another terminal, mobilise a bond for Nova Bank and look at its pool:

  ${ecms} send ${typed(folder.file(FIRST_MESSAGE))}${where}
  ${ecms} pool DE-NOVA-01${where}

Ctrl-C stops the sandbox. The next start resumes it.`;
}
