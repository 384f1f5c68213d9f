import { subjectOf, type CheckTarget } from './jobs.ts';
import type { RepositoryDb } from './schema.ts';

/** The commits on which a check for this target's subject was begun and not finished. */
export async function unfinishedHeads(
  { db, repositoryId }: RepositoryDb,
  target: CheckTarget,
): Promise<string[]> {
  const rows = await db
    .selectFrom('checks')
    .select('head_sha')
    .where('finished', '=', false)
    .where('repository_id', '=', repositoryId)
    .where('subject', '=', subjectOf(target))
    .execute();
  return rows.map((row) => row.head_sha);
}

export async function saveCheckRecord(
  { db, repositoryId }: RepositoryDb,
  target: CheckTarget,
  head: string,
  finished: boolean,
): Promise<void> {
  const state = { target: JSON.stringify(target), finished };
  await db
    .insertInto('checks')
    .values({ repository_id: repositoryId, subject: subjectOf(target), head_sha: head, ...state })
    .onConflict((conflict) => conflict.columns(['repository_id', 'subject', 'head_sha']).doUpdateSet(state))
    .execute();
}

/** What has been checked at these commits. */
export async function targetsAt(
  { db, repositoryId }: RepositoryDb,
  heads: readonly string[],
): Promise<CheckTarget[]> {
  if (heads.length === 0) return [];
  const rows = await db
    .selectFrom('checks')
    .select('target')
    .where('repository_id', '=', repositoryId)
    .where('head_sha', 'in', heads)
    .execute();
  return rows.map(({ target }) => target);
}
