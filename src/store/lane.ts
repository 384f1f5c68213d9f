import { setTimeout as sleep } from 'node:timers/promises';
import type PgBoss from 'pg-boss';
import { messageOf } from '../source/problem.ts';
import type { Job } from './jobs.ts';

const POLL_MS = 250;
const JOB_LIMIT_MS = 600_000;

export type Fetched = PgBoss.JobWithMetadata<Job>;

export interface Lane {
  /** Looks for a job now, rather than at the next poll. */
  wake(): void;
  /** The ids of the jobs under way. */
  running(): string[];
  /** Takes no more jobs. Those still under way after `graceMs` are aborted, and go back to the queue. */
  stop(graceMs: number): Promise<void>;
}

/**
 * Works on up to `slots` jobs of one queue. pg-boss's own `work` does not await the query that settles a job,
 * so a database restart would end the process; and it ends a job at its expiry, which here is only a heartbeat's.
 */
export function runLane(
  boss: PgBoss,
  name: string,
  slots: number,
  handle: (job: Fetched, signal: AbortSignal) => Promise<void>,
  onError: (error: Error) => void,
): Lane {
  const running = new Map<string, Promise<void>>();
  const cutOff = new AbortController();
  const state = { isStopping: false, alarm: new AbortController() };
  const wake = (): void => state.alarm.abort();

  async function settle(job: Fetched): Promise<void> {
    try {
      await handle(job, AbortSignal.any([cutOff.signal, AbortSignal.timeout(JOB_LIMIT_MS)]));
    } catch (error) {
      return boss.fail(name, job.id, { message: messageOf(error) });
    }
    await boss.complete(name, job.id);
  }

  async function poll(): Promise<void> {
    while (!state.isStopping) {
      state.alarm = new AbortController();
      const batchSize = slots - running.size;
      const jobs =
        batchSize > 0
          ? await boss.fetch<Job>(name, { batchSize, includeMetadata: true }).catch(() => [])
          : [];
      for (const job of jobs.filter(({ id }) => !running.has(id))) {
        // If it cannot be settled, its heartbeat stops and the queue hands it out again.
        const settled = settle(job).catch(onError);
        running.set(job.id, settled.then(() => void running.delete(job.id)).then(wake));
      }
      await sleep(POLL_MS, undefined, { signal: state.alarm.signal }).catch(() => undefined);
    }
  }

  const polling = poll();
  return {
    wake,
    running: () => [...running.keys()],
    async stop(graceMs) {
      state.isStopping = true;
      wake();
      await polling;
      const timer = setTimeout(() => cutOff.abort(new Error('The worker is stopping.')), graceMs);
      await Promise.race([Promise.all(running.values()), sleep(graceMs + 3000, undefined, { ref: false })]);
      clearTimeout(timer);
    },
  };
}
