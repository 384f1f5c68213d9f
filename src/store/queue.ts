import { createHash } from 'node:crypto';
import { CompiledQuery, sql } from 'kysely';
import PgBoss from 'pg-boss';
import type { Database } from './database.ts';
import type { Job } from './jobs.ts';

/** Each lane has its own workers, so that a long index never keeps a check or a reply waiting. */
const WORKERS = { checks: 4, comments: 2, indexing: 1, failed: 1 };
type Lane = keyof typeof WORKERS;
const LANES: Record<Job['type'], Lane> = {
  check: 'checks',
  rerun: 'checks',
  comment: 'comments',
  index: 'indexing',
  sweep: 'comments',
  issue: 'comments',
  closed: 'indexing',
};

// A job that is still active after this is taken to have died with its process, and is retried.
const JOB_SECONDS = 600;
// With these, saying that a job has failed is tried for about a day.
const GIVE_UP_EXTRA_RETRIES = 8;
const SHUTDOWN_MS = 20_000;

export interface RetryPolicy {
  limit: number;
  /** The first wait, which doubles each time. Zero retries at once. */
  delaySeconds: number;
}

/** About four to eight minutes in all. */
export const DEFAULT_RETRIES: RetryPolicy = { limit: 8, delaySeconds: 1 };

export interface Attempt {
  id: string;
  job: Job;
  /** Aborts before the queue gives the job to another worker. */
  signal: AbortSignal;
  /** The message of what the last attempt threw. */
  lastFailure?: string;
}

export interface Handlers {
  run(attempt: Attempt): Promise<void>;
  /** For a job whose retries have run out. */
  giveUp(attempt: Attempt): Promise<void>;
}

export interface Queue {
  /** Stores a job. Another with the same `cause` is dropped, for as long as the first is on record. */
  send(job: Job, cause: string, delaySeconds?: number): Promise<void>;
  work(handlers: Handlers): Promise<void>;
  /** Jobs that are waiting or running. */
  backlog(): Promise<number>;
  stop(): Promise<void>;
}

function uuidOf(cause: string): string {
  return createHash('sha256')
    .update(cause)
    .digest('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
}

export async function openQueue(
  database: Database,
  retries: RetryPolicy,
  onError: (error: Error) => void,
): Promise<Queue> {
  const boss = new PgBoss({
    db: { executeSql: (text, values) => execute(database, text, values) },
    schedule: false,
    maintenanceIntervalSeconds: 30,
  });
  boss.on('error', onError);
  await database.withLock('migrate', async () => {
    await boss.start();
    for (const name of Object.keys(WORKERS)) await boss.createQueue(name);
  });
  const options = {
    retryLimit: retries.limit,
    retryDelay: retries.delaySeconds,
    retryBackoff: retries.delaySeconds > 0,
    expireInSeconds: JOB_SECONDS,
  };
  const workers: { lane: string; id: string }[] = [];
  const wake = (lane: string): void =>
    workers.filter((worker) => worker.lane === lane).forEach(({ id }) => boss.notifyWorker(id));

  // The queue retries a dead letter without any wait, which would use up its attempts within one outage.
  async function giveUp(handlers: Handlers, attempt: Attempt, isFirst: boolean): Promise<void> {
    try {
      await handlers.giveUp(attempt);
    } catch (error) {
      if (!isFirst) throw error;
      await boss.send('failed', attempt.job, {
        ...options,
        retryLimit: retries.limit + GIVE_UP_EXTRA_RETRIES,
        startAfter: retries.delaySeconds,
      });
    }
  }

  return {
    async send(job, cause, startAfter = 0) {
      await boss.send(LANES[job.type], job, {
        ...options,
        id: uuidOf(cause),
        startAfter,
        deadLetter: 'failed',
      });
      wake(LANES[job.type]);
    },
    async work(handlers) {
      for (const [lane, amount] of Object.entries(WORKERS)) {
        const handle = async ([job]: PgBoss.JobWithMetadata<Job>[]): Promise<void> => {
          if (!job) return;
          const lastFailure = (job.output as { message?: string } | null)?.message;
          const attempt = {
            id: job.id,
            job: job.data,
            lastFailure,
            signal: AbortSignal.timeout((JOB_SECONDS - 10) * 1000),
          };
          await (lane === 'failed'
            ? giveUp(handlers, attempt, job.retryLimit === retries.limit)
            : handlers.run(attempt));
          // Looks for the next job at once, rather than at the next poll.
          wake(lane);
        };
        for (let i = 0; i < amount; i++)
          workers.push({
            lane,
            id: await boss.work(lane, { pollingIntervalSeconds: 0.5, includeMetadata: true }, handle),
          });
      }
    },
    async backlog() {
      const { rows } = await sql<{
        amount: number;
      }>`select count(*) as amount from pgboss.job where state < 'completed'`.execute(database.db);
      return rows[0]?.amount ?? 0;
    },
    stop: () => boss.stop({ timeout: SHUTDOWN_MS }),
  };
}

async function execute(
  { db }: Database,
  text: string,
  values: unknown[] | undefined,
): Promise<{ rows: unknown[] }> {
  return db.connection().execute(async (connection) => {
    try {
      return await connection.executeQuery(CompiledQuery.raw(text, values));
    } catch (error) {
      // The queue sends whole transactions as one text. One that fails must not be left open for the next caller.
      if (/^\s*BEGIN/.test(text)) await sql`rollback`.execute(connection);
      throw error;
    }
  });
}
