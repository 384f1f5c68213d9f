import { createHash } from 'node:crypto';
import { CompiledQuery, sql } from 'kysely';
import PgBoss from 'pg-boss';
import type { Database } from './database.ts';
import type { Job } from './jobs.ts';
import { runLane, type Fetched, type Lane } from './lane.ts';
import { countWaiting, heartbeat, replaceWaiting } from './waiting-jobs.ts';

/** Each lane has its own workers, so that a long index never keeps a check or a reply waiting. */
const WORKERS = { checks: 4, comments: 2, indexing: 1, failed: 1 };
const LANES: Record<Job['type'], keyof typeof WORKERS> = {
  check: 'checks',
  rerun: 'checks',
  comment: 'comments',
  index: 'indexing',
  sweep: 'comments',
  issue: 'comments',
  closed: 'indexing',
};

// With these, saying that a job has failed is tried for about a day.
const GIVE_UP_EXTRA_RETRIES = 8;
const SILENCE_SECONDS = 60;
const SHUTDOWN_MS = 20_000;

export interface RetryPolicy {
  limit: number;
  /** The first wait, which doubles each time. Zero retries at once. */
  delaySeconds: number;
  /** A job whose worker has not been heard from for this long is handed out again. */
  silenceSeconds?: number;
}

/** About four to eight minutes in all. */
export const DEFAULT_RETRIES: RetryPolicy = { limit: 8, delaySeconds: 1 };

export interface Attempt {
  id: string;
  job: Job;
  /** Aborts when the job has run too long, or its worker is stopping. */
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
  work(handlers: Handlers): void;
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
  const { silenceSeconds = SILENCE_SECONDS } = retries;
  const boss = new PgBoss({
    db: { executeSql: (text, values) => execute(database, text, values) },
    schedule: false,
    maintenanceIntervalSeconds: Math.ceil(silenceSeconds / 4),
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
    expireInSeconds: silenceSeconds,
  };
  const lanes = new Map<string, Lane>();
  let pulse: NodeJS.Timeout | undefined;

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
      const lane = LANES[job.type];
      // Each job goes behind those that its own installation has waiting, and ahead of a busier one's.
      const ahead = await countWaiting(database.db, lane, job.repository.installationId);
      const id = await boss.send(lane, job, {
        ...options,
        id: uuidOf(cause),
        startAfter,
        priority: -ahead,
        deadLetter: 'failed',
      });
      if (id !== null && ahead > 0) await replaceWaiting(database.db, lane, id, job);
      lanes.get(lane)?.wake();
    },
    work(handlers) {
      for (const [lane, slots] of Object.entries(WORKERS)) {
        const handle = ({ id, data, output, retryLimit }: Fetched, signal: AbortSignal): Promise<void> => {
          const attempt = {
            id,
            job: data,
            signal,
            lastFailure: (output as { message?: string } | null)?.message,
          };
          return lane === 'failed'
            ? giveUp(handlers, attempt, retryLimit === retries.limit)
            : handlers.run(attempt);
        };
        lanes.set(lane, runLane(boss, lane, slots, handle, onError));
      }
      const beat = (): Promise<void> =>
        heartbeat(
          database.db,
          [...lanes.values()].flatMap((lane) => lane.running()),
        );
      pulse = setInterval(() => void beat().catch(onError), (silenceSeconds * 1000) / 6);
    },
    async backlog() {
      const { rows } = await sql<{
        amount: number;
      }>`select count(*) as amount from pgboss.job where state < 'completed'`.execute(database.db);
      return rows[0]?.amount ?? 0;
    },
    async stop() {
      await Promise.all([...lanes.values()].map((lane) => lane.stop(SHUTDOWN_MS)));
      clearInterval(pulse);
      await boss.stop({ graceful: false });
    },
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
