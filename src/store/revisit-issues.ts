import type { RepositoryDb } from './schema.ts';

export async function raisedTopics({ db, repositoryId }: RepositoryDb): Promise<Set<string>> {
  const rows = await db
    .selectFrom('revisit_issues')
    .select('topic')
    .where('repository_id', '=', repositoryId)
    .execute();
  return new Set(rows.map(({ topic }) => topic));
}

export async function markRaised(
  { db, repositoryId }: RepositoryDb,
  topic: string,
  number: number | undefined,
): Promise<void> {
  await db
    .insertInto('revisit_issues')
    .values({ repository_id: repositoryId, topic, number })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}
