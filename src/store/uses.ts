import { normalKey } from '../memory/decisions-file.ts';
import type { Guidance } from '../review/findings.ts';
import type { RepositoryDb, Schema } from './schema.ts';

export type Use = Pick<Schema['uses'], 'kind' | 'subject'>;

/** Replaces a pull request's uses. A pattern counts only if the code bears it out. */
export async function saveUses(
  { db, repositoryId }: RepositoryDb,
  pull: number,
  { citations, claims }: Guidance,
): Promise<void> {
  const uses = [
    ...citations.flatMap(({ decision }): Use[] =>
      decision ? [{ kind: 'decision', subject: normalKey(decision.key) }] : [],
    ),
    ...claims.flatMap(({ pattern, instance }): Use[] =>
      instance ? [{ kind: 'pattern', subject: pattern.id }] : [],
    ),
  ];
  await db
    .deleteFrom('uses')
    .where('repository_id', '=', repositoryId)
    .where('pull_number', '=', pull)
    .execute();
  if (uses.length > 0)
    await db
      .insertInto('uses')
      .values(uses.map((use) => ({ repository_id: repositoryId, pull_number: pull, ...use })))
      .execute();
}

/** In how many pull requests each was used, the most used first. */
export function countUses({ db, repositoryId }: RepositoryDb): Promise<(Use & { pulls: number })[]> {
  return db
    .selectFrom('uses')
    .select(({ fn }) => ['kind', 'subject', fn.countAll<number>().as('pulls')])
    .where('repository_id', '=', repositoryId)
    .groupBy(['kind', 'subject'])
    .orderBy('pulls', 'desc')
    .orderBy('subject')
    .execute();
}
