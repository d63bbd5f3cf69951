import type { RequestHandler } from 'express';
import { Gauge, Histogram, Registry } from 'prom-client';
import { z } from 'zod';
import { OLDEST_WAKEUP_SECONDS, PARKED } from '../../entities/gateway/wakeup-queries';
import { type PublicRoute, Reply } from '../route';
import { askBriefly } from './health';

const waitingFor = (types: string): string => `
  SELECT coalesce(sum(greatest(0, last_sequence - greatest(0, collected, pushed))), 0)
  FROM mailbox JOIN party ON bic = recipient LEFT JOIN delivery USING (recipient) WHERE type IN (${types})`;

/** Of the whole installation, whichever process is asked. */
const BACKLOGS = {
  ecms_wakeups_waiting: ['Wake-ups that no workflow has acted on yet', 'SELECT count(*) FROM wakeup'],
  ecms_oldest_wakeup_seconds: [
    'How long the oldest due wake-up has waited for a step',
    OLDEST_WAKEUP_SECONDS,
  ],
  ecms_processes_parked: [
    'Processes that wait for the operator, because a step keeps failing',
    `SELECT count(DISTINCT subject) FROM wakeup WHERE not_before = ${PARKED}`,
  ],
  ecms_inbox_unread: [
    'Messages that their workflows have yet to read',
    'SELECT count(*) FROM inbound_message WHERE unread_by IS NOT NULL',
  ],
  ecms_outbox_waiting_for_infrastructure: [
    'Messages that T2S and CLM have not taken',
    waitingFor("'t2s', 'clm'"),
  ],
  ecms_outbox_waiting_for_counterparties: [
    'Messages that counterparties have not taken',
    waitingFor("'counterparty'"),
  ],
  ecms_tasks_open: [
    'Tasks that wait for an NCB or the operator',
    "SELECT count(*) FROM alert WHERE status = 'open'",
  ],
  ecms_day_events_overdue: [
    'Events of the day whose time has come, and that are not done',
    "SELECT count(*) FROM day_event, installation WHERE status <> 'done' AND scheduled_at <= coalesce(pinned_time, now())",
  ],
} as const;

const ALL_BACKLOGS = `SELECT ${Object.entries(BACKLOGS)
  .map(([name, [, sql]]) => `(${sql}) AS ${name}`)
  .join(', ')}`;

export function createMetrics(): { observe: RequestHandler; route: PublicRoute } {
  const registry = new Registry();
  const registers = [registry];
  const requests = new Histogram({
    name: 'ecms_http_request_duration_seconds',
    help: 'Time to answer a request, long polls included',
    labelNames: ['method', 'route', 'status'],
    registers,
  });
  const backlogs = Object.entries(BACKLOGS).map(
    ([name, [help]]) => [name, new Gauge({ name, help, registers })] as const,
  );
  const peakMemory = new Gauge({
    name: 'ecms_peak_memory_bytes',
    help: 'The most resident memory that this process has had',
    registers,
  });
  return {
    observe(request, response, next) {
      const stop = requests.startTimer();
      response.on('finish', () => {
        const route = (request.route as { path: string } | undefined)?.path ?? 'unknown';
        stop({ method: request.method, route, status: response.statusCode });
      });
      next();
    },
    route: {
      method: 'get',
      path: '/metrics',
      summary: 'Metrics, in the text format of Prometheus',
      access: 'public',
      answer: z.string(),
      async handle({ services }) {
        peakMemory.set(process.resourceUsage().maxRSS * 1024);
        const [counts] = (await askBriefly<Record<string, unknown>>(services, ALL_BACKLOGS)) ?? [];
        for (const [name, gauge] of backlogs) gauge.set(Number(counts?.[name]));
        return new Reply(
          200,
          await Registry.merge([registry, services.metrics.registry]).metrics(),
          registry.contentType,
        );
      },
    },
  };
}
