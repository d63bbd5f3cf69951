import { parentPort, workerData } from 'node:worker_threads';
import type { Report } from '../../messages/documents/report';
import type { SolverTask } from './solver';

/** Work that would hold up other requests. Each loads its code when it is asked for, since a thread does one job. */
const JOBS = {
  solve: async (task: SolverTask) => (await import('./solver.js')).solve(task),
  pdf: async (report: Report) => (await import('../../messages/documents/pdf.js')).writePdf(report),
  xlsx: async (report: Report) => (await import('../../messages/documents/sheets.js')).writeSheets(report),
};
export type Jobs = typeof JOBS;

const { job, input } = workerData as { job: keyof Jobs; input: never };
void JOBS[job](input).then((output) => parentPort?.postMessage(output));
