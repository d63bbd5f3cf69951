import type { RequestHandler } from 'express';
import { Gauge, Histogram, Registry } from 'prom-client';
import { z } from 'zod';
import { Wakeup } from '../../entities';
import { Reply, type PublicRoute } from '../route';

export function createMetrics(): { observe: RequestHandler; route: PublicRoute } {
  const registry = new Registry();
  const registers = [registry];
  const requests = new Histogram({
    name: 'ecms_http_request_duration_seconds',
    help: 'Time to answer a request, long polls included',
    labelNames: ['method', 'route', 'status'],
    registers,
  });
  const wakeups = new Gauge({
    name: 'ecms_wakeups_waiting',
    help: 'Wake-ups that no workflow has acted on yet',
    registers,
  });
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
        wakeups.set(await services.database.manager.count(Wakeup).catch(() => NaN));
        return new Reply(200, await registry.metrics(), registry.contentType);
      },
    },
  };
}
