import type { PostgresPool } from 'kysely';

/** What differs between a Postgres server and the embedded database. */
export interface Engine {
  pool: PostgresPool;
  /** Holds a lock against other processes while `work` runs. `lost` aborts if the lock's connection drops. */
  lock<T>(key: string, work: (lost: AbortSignal) => Promise<T>): Promise<T>;
}
