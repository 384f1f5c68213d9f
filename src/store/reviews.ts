import { sql, type Selectable } from 'kysely';
import { normalKey } from '../memory/decisions-file.ts';
import type { RepositoryDb, Schema } from './schema.ts';

export type StoredReview = Omit<Selectable<Schema['reviews']>, 'repository_id'>;

export async function saveReview(
  { db, repositoryId }: RepositoryDb,
  { commented, ...review }: StoredReview,
): Promise<void> {
  await db
    .insertInto('reviews')
    .values({
      repository_id: repositoryId,
      ...review,
      commented: JSON.stringify([...new Set(commented.map(normalKey))]),
    })
    .onConflict((conflict) =>
      conflict.columns(['repository_id', 'pull_number']).doUpdateSet({
        ...review,
        commented: sql`(select coalesce(jsonb_agg(distinct rule), '[]') from jsonb_array_elements(reviews.commented || excluded.commented) as rule)`,
      }),
    )
    .execute();
}

export function recentReviews({ db, repositoryId }: RepositoryDb): Promise<StoredReview[]> {
  return db
    .selectFrom('reviews')
    .selectAll()
    .where('repository_id', '=', repositoryId)
    .orderBy('at', 'desc')
    .limit(30)
    .execute();
}

/** For each rule, the pull requests in which it commented, and in how many of those it was taken up or waved away. */
export async function ruleOutcomes({
  db,
  repositoryId,
}: RepositoryDb): Promise<{ rule: string; pulls: number; taken: number; refused: number }[]> {
  const { rows } = await sql<{ rule: string; pulls: number; taken: number; refused: number }>`
    select rule, count(distinct reviews.pull_number) as pulls,
      count(distinct reviews.pull_number) filter (where kind in ('fix', 'thumbs-up')) as taken,
      count(distinct reviews.pull_number) filter (where kind in ('dismissal', 'waiver', 'thumbs-down')) as refused
    from reviews cross join jsonb_array_elements_text(commented) as rule
    left join observations on (observations.repository_id, observations.pull_number, subject) = (reviews.repository_id, reviews.pull_number, rule)
    where reviews.repository_id = ${repositoryId} group by rule order by pulls desc, rule`.execute(db);
  return rows;
}
