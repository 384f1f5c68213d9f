import { normalKey } from '../memory/decisions-file.ts';
import type { Waiver } from '../review/policy.ts';
import type { RepositoryDb } from './schema.ts';

export async function saveWaiver(
  { db, repositoryId }: RepositoryDb,
  pull: number,
  { key, reason, by }: Waiver,
): Promise<void> {
  await db
    .insertInto('waivers')
    .values({ repository_id: repositoryId, pull_number: pull, key: normalKey(key), reason, actor: by })
    .onConflict((conflict) =>
      conflict.columns(['repository_id', 'pull_number', 'key']).doUpdateSet({ reason, actor: by }),
    )
    .execute();
}

export async function listWaivers(
  { db, repositoryId }: RepositoryDb,
  pulls: readonly number[],
): Promise<Waiver[]> {
  if (pulls.length === 0) return [];
  return db
    .selectFrom('waivers')
    .select(['key', 'reason', 'actor as by'])
    .where('repository_id', '=', repositoryId)
    .where('pull_number', 'in', pulls)
    .orderBy('at')
    .execute();
}

export async function hasWaivers({ db, repositoryId }: RepositoryDb): Promise<boolean> {
  return (
    (await db
      .selectFrom('waivers')
      .select('key')
      .where('repository_id', '=', repositoryId)
      .limit(1)
      .executeTakeFirst()) !== undefined
  );
}
