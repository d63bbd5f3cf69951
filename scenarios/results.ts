import { writeXml } from '../messages/xml/write';
import type { Failure } from './failure';

export interface Result {
  file: string;
  name: string;
  seconds: number;
  failure?: Failure;
  skipped?: string;
}

const explain = (file: string, { line, message }: Failure): string =>
  `${file}${line === undefined ? '' : `:${line}`}\n${message}`;

export function describeResult({ file, name, seconds, failure, skipped }: Result): string {
  if (skipped !== undefined) return `skip  ${name}: ${skipped}`;
  const details = failure ? `\n${explain(file, failure).replace(/^/gm, '      ')}` : '';
  // A terminal would obey control characters in a sender's text.
  return `${failure ? 'FAIL' : 'ok  '}  ${name} (${seconds.toFixed(1)} s)${details}`.replace(
    /[^\P{Cc}\n]/gu,
    ' ',
  );
}

export function writeJunit(results: Result[]): string {
  const totals = {
    '@tests': String(results.length),
    '@failures': String(results.filter(({ failure }) => failure).length),
    '@errors': '0',
    '@skipped': String(results.filter(({ skipped }) => skipped).length),
    '@time': results.reduce((total, { seconds }) => total + seconds, 0).toFixed(3),
  };
  const testcase = results.map(({ file, name, seconds, failure, skipped }) => ({
    '@name': name,
    '@classname': file,
    '@file': file,
    '@time': seconds.toFixed(3),
    skipped: skipped && { '@message': skipped },
    failure: failure && {
      '@message': failure.message.split('\n').slice(0, 3).join(' ').replace(/ +/g, ' '),
      '#text': explain(file, failure),
    },
  }));
  return writeXml('testsuites', {
    ...totals,
    testsuite: { '@name': 'OpenECMS scenarios', ...totals, testcase },
  });
}
