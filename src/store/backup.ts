import { sql } from 'kysely';
import { z } from 'zod';
import { chunks } from '../source/lists.ts';
import { InputError, messageOf } from '../source/problem.ts';
import type { Database } from './database.ts';
import type { Job } from './jobs.ts';
import { migrate } from './migrate.ts';
import { DEFAULT_RETRIES, openQueue } from './queue.ts';
import { installedRepositories } from './repositories.ts';
import type { Db } from './schema.ts';

const FORMAT = 'pattern-steward backup';
const ROWS_AT_ONCE = 500;
// Those that others refer to come first.
const PARENTS = ['repositories', 'decisions'];

const headSchema = z.object({ format: z.literal(FORMAT), version: z.literal(1), migration: z.string() });
const lineSchema = z.union([
  z.object({ table: z.string(), row: z.record(z.string(), z.unknown()) }),
  z.object({ job: z.custom<Job>((job) => typeof job === 'object' && job !== null), id: z.string() }),
  z.object({ end: z.int() }),
]);

/** Each table's stored columns. The cache of parsed files is left out, since it fills itself again. */
async function tablesOf(db: Db): Promise<Map<string, string[]>> {
  const { rows } = await sql<{ name: string; columns: string }>`
    select table_name as name, string_agg(column_name, ',' order by ordinal_position) as columns from information_schema.columns
    where table_schema = current_schema() and is_generated = 'NEVER' and table_name != 'file_facts' and table_name not like 'kysely%'
    group by table_name order by table_name`.execute(db);
  const placeOf = ({ name }: { name: string }): number =>
    PARENTS.includes(name) ? PARENTS.indexOf(name) : PARENTS.length;
  return new Map(
    rows.sort((a, b) => placeOf(a) - placeOf(b)).map(({ name, columns }) => [name, columns.split(',')]),
  );
}

async function has(db: Db, table: string): Promise<boolean> {
  return (
    (await sql<{ found: boolean }>`select to_regclass(${table}) is not null as found`.execute(db)).rows[0]
      ?.found === true
  );
}

/** Writes one moment of the database, with its unfinished jobs, as lines of JSON. Returns how many rows. */
export function backUp({ db: whole }: Database, write: (line: string) => void): Promise<number> {
  return whole
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute(async (db) => {
      if (!(await has(db, 'kysely_migration')))
        throw new InputError('This database has never been used by the app, so there is nothing to back up.');
      const {
        rows: [last],
      } = await sql<{ name: string }>`select max(name) as name from kysely_migration`.execute(db);
      write(JSON.stringify({ format: FORMAT, version: 1, migration: last?.name }));
      const queries = [...(await tablesOf(db))].map(
        ([table, columns]) =>
          sql`select json_build_object('table', ${sql.lit(table)}, 'row', stored)::text as line from (select ${sql.join(columns.map((column) => sql.id(column)))} from ${sql.id(table)}) as stored`,
      );
      if (await has(db, 'pgboss.job'))
        queries.push(
          sql`select json_build_object('job', data, 'id', id)::text as line from pgboss.job where state < 'completed' order by created_on`,
        );
      let amount = 0;
      for (const query of queries) {
        await sql`declare lines cursor for ${query}`.execute(db);
        for (let size = ROWS_AT_ONCE; size === ROWS_AT_ONCE; amount += size) {
          const { rows } = await sql<{ line: string }>`fetch ${sql.lit(ROWS_AT_ONCE)} from lines`.execute(db);
          for (const { line } of rows) write(line);
          size = rows.length;
        }
        await sql`close lines`.execute(db);
      }
      write(JSON.stringify({ end: amount }));
      return amount;
    });
}

function parseLine<T>(schema: z.ZodType<T>, line: string | undefined, number: number): T {
  try {
    return schema.parse(JSON.parse(line ?? ''));
  } catch {
    throw new InputError(
      `Line ${number} is not part of a backup that this version can read. Nothing was changed.`,
    );
  }
}

/** Fills a new database from a backup of this or any earlier schema, and migrates it. Returns how many rows. */
export async function restore(
  database: Database,
  lines: readonly string[],
  onError: (error: Error) => void,
): Promise<number> {
  const { db: whole } = database;
  const { migration } = parseLine(headSchema, lines[0], 1);
  const entries = lines.slice(1).map((line, at) => parseLine(lineSchema, line, at + 2));
  const last = entries.pop();
  if (!last || !('end' in last) || last.end !== entries.length)
    throw new InputError('The backup is cut short. Nothing was changed.');
  const reached = (await has(whole, 'kysely_migration'))
    ? (await sql<{ name: string }>`select max(name) as name from kysely_migration`.execute(whole)).rows[0]
        ?.name
    : undefined;
  const isUsed =
    (await has(whole, 'repositories')) &&
    (await whole.selectFrom('repositories').select('id').limit(1).execute()).length > 0;
  if (isUsed || (reached ?? '') > migration)
    throw new InputError(
      'The app has used this database already. Restore into a new one; nothing was changed.',
    );

  await migrate(whole, undefined, migration);
  await whole.transaction().execute(async (db) => {
    const tables = await tablesOf(db);
    const stray = entries.find((entry) => 'table' in entry && !tables.has(entry.table));
    if (stray && 'table' in stray)
      throw new InputError(
        `The backup names a table, \`${stray.table}\`, that its schema does not have. Nothing was restored.`,
      );
    for (const [table, names] of tables) {
      const columns = sql.join(names.map((name) => sql.id(name)));
      await sql`delete from ${sql.id(table)}`.execute(db);
      for (const rows of chunks(
        entries.flatMap((entry) => ('table' in entry && entry.table === table ? [entry.row] : [])),
        ROWS_AT_ONCE,
      ))
        await sql`insert into ${sql.id(table)} (${columns}) overriding system value
          select ${columns} from jsonb_populate_recordset(null::${sql.id(table)}, ${JSON.stringify(rows)}::jsonb)`
          .execute(db)
          .catch((error: unknown) => {
            throw new InputError(
              `The rows of \`${table}\` were refused, and nothing was restored: ${messageOf(error)}`,
            );
          });
      if (names.includes('id') && table !== 'repositories')
        await sql`select setval(pg_get_serial_sequence(${table}, 'id'), max(id)) from ${sql.id(table)}`.execute(
          db,
        );
    }
  });
  await migrate(whole);
  const queue = await openQueue(database, DEFAULT_RETRIES, onError);
  for (const entry of entries) if ('job' in entry) await queue.send(entry.job, `restored ${entry.id}`);
  // The cache did not come along, so each repository is indexed again.
  for (const repository of await installedRepositories(whole))
    await queue.send({ type: 'index', repository }, `restored ${repository.id}`);
  await queue.stop();
  return entries.length;
}
