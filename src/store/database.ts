import { Kysely, PostgresDialect, sql } from 'kysely';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Engine } from './engine.ts';
import { migrate } from './migrate.ts';
import type { Db, Schema } from './schema.ts';

export type DatabaseLocation = { url: string } | { folder: string };

export interface Database {
  db: Db;
  /** Runs `work` while no other process or job holds `key`. Within a process, callers take turns in order. */
  withLock: Engine['lock'];
  close(): Promise<void>;
}

/** Migrates it too, unless it is wanted `asItIs`. */
export async function openDatabase(
  location: DatabaseLocation,
  onError: (error: Error) => void,
  { asItIs = false } = {},
): Promise<Database> {
  const engine =
    'url' in location
      ? await (await import('./server-engine.ts')).serverEngine(location.url, onError)
      : await (await import('./embedded-engine.ts')).embeddedEngine(location.folder, onError);
  const db = new Kysely<Schema>({ dialect: new PostgresDialect({ pool: engine.pool }) });
  const turns = new Map<string, { limit: LimitFunction; users: number }>();

  const database: Database = {
    db,
    async withLock(key, work) {
      const turn = turns.get(key) ?? { limit: pLimit(1), users: 0 };
      turns.set(key, turn);
      turn.users++;
      try {
        return await turn.limit(() => engine.lock(key, work));
      } finally {
        if (--turn.users === 0) turns.delete(key);
      }
    },
    close: () => db.destroy(),
  };
  try {
    // The migrator's own lock does not cover creating its tables, where two first starts would collide.
    await database.withLock('migrate', async () => {
      // Kysely closes only a pool that it has used.
      await (asItIs ? sql`select 1`.execute(db) : migrate(db));
    });
  } catch (error) {
    await engine.pool.end();
    throw error;
  }
  return database;
}
