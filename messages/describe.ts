import { type Decimal, formatEuro, withSeparators } from '../domain/money';
import { describeProcessingReport, PROCESSING_REPORT } from './claims/report';
import { readAnswer } from './corporate-actions/statuses';
import { readRequestAnswer } from './credit/request';
import { readFaultReport } from './gateway/fault-report';
import { reopenMessage } from './gateway/message';
import { familyOf } from './gateway/profiles';
import { readPoolReport } from './pools/pool-report';
import { readCancellationStatus } from './securities/cancellation-status';
import { readConfirmation } from './securities/confirmation';
import type { Status } from './securities/reasons';
import { readStatusAdvice } from './securities/status-advice';
import type { XmlElement } from './xml/element';

function describeStatuses(subject: string, statuses: (Status<string> | undefined)[]): string[] {
  const given = statuses.filter((each) => each !== undefined);
  const reasons = given
    .flatMap((each) => each.reasons)
    .map(({ code, text = '' }) => `${code} ${text}`.trim());
  return [`${subject} ${given.map(({ status }) => status).join(', ')}`, ...reasons];
}

function describeAnswer(document: XmlElement): string[] {
  const { id, isAccepted, reasons } = readAnswer(document);
  return describeStatuses(id, [
    { status: isAccepted === undefined ? 'pending' : isAccepted ? 'accepted' : 'rejected', reasons },
  ]);
}

const DESCRIBE: Partial<Record<string, (document: XmlElement) => string[]>> = {
  'admi.007': (document) => [
    'rejected',
    ...readFaultReport(document).map(({ code, text }) => `${code} ${text}`),
  ],
  'camt.998': (document) => {
    const answer = readRequestAnswer(document);
    return answer ? describeStatuses(answer.reference, [answer]) : [];
  },
  [PROCESSING_REPORT]: describeProcessingReport,
  'colr.016': (document) => {
    const { pool, collateral, credit, free } = readPoolReport(document);
    const euro = (amount: Decimal): string => withSeparators(formatEuro(amount));
    return [`${pool}: collateral ${euro(collateral)}, credit ${euro(credit)}, free ${euro(free)}`];
  },
  'seev.006': describeAnswer,
  'seev.034': describeAnswer,
  'seev.041': describeAnswer,
  'sese.024': (document) => {
    const { reference, processing, matching, settlement } = readStatusAdvice(document);
    return describeStatuses(reference, [processing, matching, settlement]);
  },
  'sese.025': (document) => {
    const { reference, quantity, isin, direction, account } = readConfirmation(document);
    const movement = `${withSeparators(quantity?.toFixed() ?? '')} of ${isin ?? ''} ${direction === 'receive' ? 'into' : 'out of'}`;
    return [`${reference} settled: ${movement} ${account ?? ''}`];
  },
  'sese.027': (document) => {
    const { request, processing } = readCancellationStatus(document);
    return describeStatuses(`request ${request}:`, [processing]);
  },
};

/** A message in a line, with its reasons below it. */
export function describeMessage(xml: string): string {
  const { header, document } = reopenMessage(xml);
  const lines = DESCRIBE[familyOf(header.type)]?.(document) ?? [header.id];
  // A terminal would obey control characters in a sender's text.
  return `${header.type}  ${lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n    ')}`;
}
