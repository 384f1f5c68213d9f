import type { Selectable } from 'kysely';
import type { RepositoryDb, Schema } from './schema.ts';

export type StoredSurvey = Omit<Selectable<Schema['surveys']>, 'repository_id'>;

export function readSurvey({ db, repositoryId }: RepositoryDb): Promise<StoredSurvey | undefined> {
  return db
    .selectFrom('surveys')
    .select(['patterns', 'at'])
    .where('repository_id', '=', repositoryId)
    .executeTakeFirst();
}

export async function saveSurvey(
  { db, repositoryId }: RepositoryDb,
  patterns: StoredSurvey['patterns'],
): Promise<void> {
  const row = { patterns: JSON.stringify(patterns), at: new Date() };
  await db
    .insertInto('surveys')
    .values({ repository_id: repositoryId, ...row })
    .onConflict((conflict) => conflict.column('repository_id').doUpdateSet(row))
    .execute();
}
