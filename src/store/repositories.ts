import type { RepositoryRef } from './jobs.ts';
import type { Db } from './schema.ts';

export async function saveRepository(
  db: Db,
  { id, installationId, owner, name }: RepositoryRef,
): Promise<void> {
  const row = { installation_id: installationId, owner, name, removed_at: null };
  await db
    .insertInto('repositories')
    .values({ id, ...row })
    .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
    .execute();
}

/** Notes that an installation lost some repositories, or all. Facts about their code go; their memory stays. */
export async function markRemoved(db: Db, installationId: number, ids?: readonly number[]): Promise<void> {
  if (ids?.length === 0) return;
  await db.transaction().execute(async (transaction) => {
    const removed = await transaction
      .updateTable('repositories')
      .set({ removed_at: new Date() })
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
