import pg from 'pg';
import { InputError, messageOf } from '../source/problem.ts';
import type { Engine } from './engine.ts';

// A webhook has to be answered within 10 s, stored or not.
const CONNECT_TIMEOUT_MS = 5000;
// Opening connections is the slowest part of a burst's first second, so they are kept through a lull.
const IDLE_MS = 600_000;
const QUERY_CONNECTIONS = 10;
// Each running job holds two locks at most.
const LOCK_CONNECTIONS = 20;

export async function serverEngine(url: string, onError: (error: Error) => void): Promise<Engine> {
  const types = new pg.TypeOverrides();
  // GitHub's repository and installation ids are far below 2^53.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const open = (max: number, idleTimeoutMillis?: number): pg.Pool =>
    new pg.Pool({
      connectionString: url,
      max,
      types,
      ...(idleTimeoutMillis !== undefined && { idleTimeoutMillis }),
      keepAlive: true,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    })
      .on('error', onError)
      // A connection that drops while it is checked out also fails its query. Unheard, the event would end the process.
      .on('connect', (client) => client.on('error', () => undefined));
  // Locks have their own pool, so that their holders can always get a connection for queries.
  const [queries, locks] = [open(QUERY_CONNECTIONS, IDLE_MS), open(LOCK_CONNECTIONS)];
  const end = async (): Promise<void> => {
    await Promise.all([queries.end(), locks.end()]);
  };

  try {
    await queries.query('select 1');
  } catch (error) {
    await end();
    throw new InputError(`The database at DATABASE_URL cannot be reached: ${messageOf(error)}.`);
  }

  return {
    pool: { connect: () => queries.connect(), end },
    async lock(key, work) {
      const client = await locks.connect();
      const lost = new AbortController();
      const onLost = (error: Error): void => lost.abort(error);
      client.on('error', onLost);
      try {
        await client.query('select pg_advisory_lock(hashtextextended($1, 0))', [key]);
        return await work(lost.signal);
      } finally {
        const isClean = await client.query('select pg_advisory_unlock_all()').then(
          () => true,
          () => false,
        );
        client.off('error', onLost).release(!isClean);
      }
    },
  };
}
