import type { RequestHandler } from 'express';
import { Gauge, Histogram, Registry } from 'prom-client';
import { z } from 'zod';
import type { Backlog } from '../../entities/gateway/backlog-queries';
import { type PublicRoute, Reply } from '../route';
import { askBriefly } from './health';

/** Of the whole installation, whichever process is asked. */
const GAUGES: [Backlog, name: string, help: string][] = [
  ['wakeups', 'ecms_wakeups_waiting', 'Wake-ups that no workflow has acted on yet'],
  [
    'oldestWakeupSeconds',
    'ecms_oldest_wakeup_seconds',
    'How long the oldest due wake-up has waited for a step',
  ],
  ['parked', 'ecms_processes_parked', 'Processes that wait for the operator, because a step keeps failing'],
  ['unread', 'ecms_inbox_unread', 'Messages that their workflows have yet to read'],
  ['forInfrastructure', 'ecms_outbox_waiting_for_infrastructure', 'Messages that T2S and CLM have not taken'],
  [
    'forCounterparties',
    'ecms_outbox_waiting_for_counterparties',
    'Messages that counterparties have not taken',
  ],
  ['tasks', 'ecms_tasks_open', 'Tasks that wait for an NCB or the operator'],
  [
    'overdueEvents',
    'ecms_day_events_overdue',
    'Events of the day whose time has come, and that are not done',
  ],
];

export function createMetrics(): { observe: RequestHandler; route: PublicRoute } {
  const registry = new Registry();
  const registers = [registry];
  const requests = new Histogram({
    name: 'ecms_http_request_duration_seconds',
    help: 'Time to answer a request, long polls included',
    labelNames: ['method', 'route', 'status'],
    registers,
  });
  const gauges = GAUGES.map(
    ([backlog, name, help]) => [backlog, new Gauge({ name, help, registers })] as const,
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
        const counts = await askBriefly(() => services.db.backlog.counts());
        for (const [backlog, gauge] of gauges) gauge.set(Number(counts?.[backlog]));
        return new Reply(
          200,
          await Registry.merge([registry, services.metrics.registry]).metrics(),
          registry.contentType,
        );
      },
    },
  };
}
