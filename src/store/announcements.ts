import type { RepositoryDb } from './schema.ts';

export async function isAnnounced(
  { db, repositoryId }: RepositoryDb,
  number: number,
  topic: string,
): Promise<boolean> {
  const row = await db
    .selectFrom('announcements')
    .select('topic')
    .where('repository_id', '=', repositoryId)
    .where('number', '=', number)
    .where('topic', '=', topic)
    .executeTakeFirst();
  return row !== undefined;
}

export async function markAnnounced(
  { db, repositoryId }: RepositoryDb,
  number: number,
  topic: string,
): Promise<void> {
  await db
    .insertInto('announcements')
    .values({ repository_id: repositoryId, number, topic })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}
