import type { RepositoryDb, Schema } from './schema.ts';

export type Activity = Omit<Schema['agent_activity'], 'repository_id'>;

const COLUMNS = ['actor', 'updates', 'interactions', 'at'] as const;

export function addActivity(
  { db, repositoryId }: RepositoryDb,
  actor: string,
  interactions: number,
): Promise<Activity> {
  return db
    .insertInto('agent_activity')
    .values({ repository_id: repositoryId, actor, updates: 1, interactions, at: new Date() })
    .onConflict((conflict) =>
      conflict.columns(['repository_id', 'actor']).doUpdateSet((row) => ({
        updates: row('agent_activity.updates', '+', 1),
        interactions: row('agent_activity.interactions', '+', interactions),
        at: row.ref('excluded.at'),
      })),
    )
    .returning(COLUMNS)
    .executeTakeFirstOrThrow();
}

export function listActivity({ db, repositoryId }: RepositoryDb): Promise<Activity[]> {
  return db
    .selectFrom('agent_activity')
    .select(COLUMNS)
    .where('repository_id', '=', repositoryId)
    .orderBy('at', 'desc')
    .limit(20)
    .execute();
}
