import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { PGlite, types } from '@electric-sql/pglite';
import type { PostgresPoolClient } from 'kysely';
import pLimit from 'p-limit';
import lockfile from 'proper-lockfile';
import { codeOf, InputError, messageOf } from '../source/problem.ts';
import type { Engine } from './engine.ts';

// The holder renews the lock from the main thread, which parsing one file can occupy for 10 s.
const LOCK_STALE_MS = 20_000;

export class FolderInUse extends InputError {}

export async function embeddedEngine(folder: string, onError: (error: Error) => void): Promise<Engine> {
  const unlock = await lockFolder(folder, onError);
  try {
    const database = await openCluster(join(folder, 'postgres'));
    // There is one connection. Whoever has it keeps it to the end of their transaction, and the rest wait.
    const oneAtATime = pLimit(1);
    const connect = (): Promise<PostgresPoolClient> =>
      new Promise(
        (resolve) =>
          void oneAtATime(() => new Promise<void>((release) => resolve(clientOf(database, release)))),
      );
    const end = (): Promise<void> => oneAtATime(() => database.close().finally(unlock));
    return { pool: { connect, end }, lock: (_key, work) => work(new AbortController().signal) };
  } catch (error) {
    await unlock();
    throw new InputError(`The embedded database in ${folder} cannot be opened: ${messageOf(error)}`);
  }
}

async function lockFolder(folder: string, onError: (error: Error) => void): Promise<() => Promise<void>> {
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    return await lockfile.lock(folder, {
      lockfilePath: join(folder, 'lock'),
      stale: LOCK_STALE_MS,
      update: 1000,
      onCompromised: onError,
    });
  } catch (error) {
    if (codeOf(error) !== 'ELOCKED')
      throw new InputError(`DATA_DIR (${folder}) cannot be used: ${messageOf(error)}`);
    throw new FolderInUse(
      `Another process is using the embedded database in ${folder}. Stop it, or set DATABASE_URL to share a Postgres server. ` +
        `If it has just been killed, its lock lapses within ${LOCK_STALE_MS / 1000} s.`,
    );
  }
}

async function openCluster(path: string): Promise<PGlite> {
  if (!existsSync(path)) {
    // Created aside and then moved, so that a first start cut short leaves no half-made database.
    const draft = `${path}.new`;
    await rm(draft, { recursive: true, force: true });
    await (await PGlite.create(draft)).close();
    await rename(draft, path);
  }
  // As with pg, text given for a JSON parameter is taken to be JSON already.
  const asJson = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
  return PGlite.create(path, { serializers: { [types.JSON]: asJson, [types.JSONB]: asJson } });
}

function clientOf(database: PGlite, release: () => void): PostgresPoolClient {
  async function query(text: string, parameters: readonly unknown[]): Promise<object> {
    // Only `exec` takes several statements at once, as migrations and the queue's own set-up are.
    const result =
      parameters.length > 0
        ? await database.query(text, [...parameters])
        : (await database.exec(text)).at(-1);
    return { command: 'UPDATE', rowCount: result?.affectedRows ?? 0, rows: result?.rows ?? [] };
  }
  return { query: query as PostgresPoolClient['query'], release };
}
