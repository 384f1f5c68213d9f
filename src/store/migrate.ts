import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Migrator, sql, type Migration } from 'kysely';
import { shippedPath } from '../source/package-root.ts';
import { InputError, messageOf } from '../source/problem.ts';
import type { Db } from './schema.ts';

async function readMigrations(folder: string): Promise<Record<string, Migration>> {
  const migrations: Record<string, Migration> = {};
  for (const file of (await readdir(folder)).filter((name) => name.endsWith('.sql'))) {
    const statements = await readFile(join(folder, file), 'utf8');
    migrations[file.replace(/\.sql$/, '')] = {
      up: async (db) => {
        await sql.raw(statements).execute(db);
      },
    };
  }
  return migrations;
}

/** Applies the pending migrations, all or none, under the migrator's advisory lock. */
export async function migrate(db: Db, folder = shippedPath('migrations'), upTo?: string): Promise<void> {
  const migrations = await readMigrations(folder);
  if (upTo !== undefined && !Object.hasOwn(migrations, upTo))
    throw new InputError(
      `The backup was made by a newer version of Pattern Steward (migration ${upTo}). Upgrade; nothing was changed.`,
    );
  const migrator = new Migrator({ db, provider: { getMigrations: () => Promise.resolve(migrations) } });
  const { error } = await (upTo === undefined ? migrator.migrateToLatest() : migrator.migrateTo(upTo));
  if (error === undefined) return;
  const unknown = /previously executed migration (\S+) is missing/.exec(messageOf(error))?.[1];
  throw new InputError(
    unknown
      ? `The database was last used by a newer version of Pattern Steward (migration ${unknown}). Upgrade; nothing was changed.`
      : `The database could not be migrated, and is as it was: ${messageOf(error)}`,
  );
}

export async function pendingMigrations(db: Db): Promise<number> {
  const known = Object.keys(await readMigrations(shippedPath('migrations')));
  const {
    rows: [table],
  } = await sql<{ found: boolean }>`select to_regclass('kysely_migration') is not null as found`.execute(db);
  const { rows: applied } = table?.found
    ? await sql<{ name: string }>`select name from kysely_migration`.execute(db)
    : { rows: [] };
  const unknown = applied.find(({ name }) => !known.includes(name));
  if (unknown)
    throw new InputError(
      `It was last used by a newer version of Pattern Steward (migration ${unknown.name}).`,
    );
  return known.length - applied.length;
}
