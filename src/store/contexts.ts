import type { RepositoryDb, Schema } from './schema.ts';

export type Told = Omit<Schema['contexts'], 'repository_id'>;

export function listTold({ db, repositoryId }: RepositoryDb): Promise<Told[]> {
  return db
    .selectFrom('contexts')
    .select(['topic', 'text', 'actor'])
    .where('repository_id', '=', repositoryId)
    .orderBy('topic')
    .execute();
}

export async function saveTold({ db, repositoryId }: RepositoryDb, told: Told): Promise<void> {
  await db
    .insertInto('contexts')
    .values({ repository_id: repositoryId, ...told })
    .onConflict((conflict) => conflict.columns(['repository_id', 'topic']).doUpdateSet(told))
    .execute();
}
