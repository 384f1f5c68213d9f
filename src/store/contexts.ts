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

export function listAgentContexts({
  db,
  repositoryId,
}: RepositoryDb): Promise<{ topic: string; value: unknown }[]> {
  return db
    .selectFrom('agent_contexts')
    .select(['topic', 'value'])
    .where('repository_id', '=', repositoryId)
    .orderBy('topic')
    .execute();
}

/** Adds and replaces topics. `null` removes one. */
export async function saveAgentContexts(
  { db, repositoryId }: RepositoryDb,
  metadata: Record<string, unknown>,
  actor: string,
): Promise<void> {
  for (const [topic, value] of Object.entries(metadata)) {
    await db
      .deleteFrom('agent_contexts')
      .where('repository_id', '=', repositoryId)
      .where('topic', '=', topic)
      .execute();
    if (value !== null)
      await db
        .insertInto('agent_contexts')
        .values({ repository_id: repositoryId, topic, value: JSON.stringify(value), actor })
        .execute();
  }
}
