import { sql } from 'kysely';
import { digest } from '../source/digest.ts';
import type { RepositoryRef } from './jobs.ts';
import type { Db, RepositoryDb } from './schema.ts';

export async function saveRepository(
  db: Db,
  { id, installationId, owner, name }: RepositoryRef,
  isPrivate = true,
): Promise<void> {
  const row = {
    installation_id: installationId,
    owner,
    name,
    removed_at: null,
    uninstalled_at: null,
    is_private: isPrivate,
  };
  await db
    .insertInto('repositories')
    .values({ id, ...row })
    .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
    .execute();
}

/** Notes that an installation lost some repositories, or all. Facts about their code go; their memory stays. */
export async function markRemoved(
  db: Db,
  installationId: number,
  { ids, isSuspended = false }: { ids?: readonly number[]; isSuspended?: boolean } = {},
): Promise<void> {
  if (ids?.length === 0) return;
  await db.transaction().execute(async (transaction) => {
    const removed = await transaction
      .updateTable('repositories')
      .set({ removed_at: new Date(), ...(!isSuspended && { uninstalled_at: new Date() }) })
      .where('installation_id', '=', installationId)
      .$if(ids !== undefined, (query) => query.where('id', 'in', ids ?? []))
      .returning('id')
      .execute();
    for (const { id } of removed)
      await transaction.deleteFrom('file_facts').where('repository_id', '=', id).execute();
  });
}

export async function repositoriesOf(db: Db, installationId: number): Promise<RepositoryRef[]> {
  const rows = await db
    .selectFrom('repositories')
    .select(['id', 'owner', 'name'])
    .where('installation_id', '=', installationId)
    .execute();
  return rows.map((row) => ({ ...row, installationId }));
}

function installed(db: Db) {
  return db
    .selectFrom('repositories')
    .select(['id', 'owner', 'name', 'installation_id as installationId'])
    .where('removed_at', 'is', null);
}

/** `owner/name`, in any letter case. */
export function repositoriesNamed(db: Db, typed: string): Promise<RepositoryRef[]> {
  return installed(db)
    .where(sql`lower(owner || '/' || name)`, '=', typed.toLowerCase())
    .execute();
}

export function repositoriesWithConditions(db: Db): Promise<RepositoryRef[]> {
  const conditional = db
    .selectFrom('decisions')
    .select('repository_id')
    .where(sql`entry ->> 'revisit_when'`, 'is not', null);
  return installed(db).where('id', 'in', conditional).execute();
}

export async function lastMined({ db, repositoryId }: RepositoryDb): Promise<Date | undefined> {
  return (
    (await db.selectFrom('repositories').select('mined_at').where('id', '=', repositoryId).executeTakeFirst())
      ?.mined_at ?? undefined
  );
}

export async function markMined({ db, repositoryId }: RepositoryDb, at: Date): Promise<void> {
  await db.updateTable('repositories').set({ mined_at: at }).where('id', '=', repositoryId).execute();
}

export async function markPrivate(db: Db, id: number): Promise<void> {
  await db.updateTable('repositories').set({ is_private: true }).where('id', '=', id).execute();
}

export function repositoriesWithIds(db: Db, ids: readonly number[]): Promise<RepositoryRef[]> {
  return ids.length === 0
    ? Promise.resolve([])
    : installed(db).where('id', 'in', ids).orderBy('id').execute();
}

/** The row for a checkout's own memory. Its id is negative and it counts as removed, so the app never acts on it. */
export async function localRepository(db: Db, name: string): Promise<RepositoryDb> {
  const id = -1 - parseInt(digest(name.toLowerCase()).slice(0, 12), 16);
  await db
    .insertInto('repositories')
    .values({ id, installation_id: 0, owner: '', name, removed_at: new Date() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return { db, repositoryId: id };
}

export function fullName({ owner, name }: RepositoryRef): string {
  return `${owner}/${name}`;
}

/** Deletes all that is stored of the repositories from which the app was uninstalled more than `days` ago. */
export async function purgeUninstalled(db: Db, days: number, now = new Date()): Promise<void> {
  await db
    .deleteFrom('repositories')
    .where('uninstalled_at', '<', new Date(now.getTime() - days * 24 * 3600 * 1000))
    .execute();
}

export function installedRepositories(db: Db): Promise<RepositoryRef[]> {
  return installed(db).execute();
}
