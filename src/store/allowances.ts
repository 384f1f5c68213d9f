import { normalKey } from '../memory/decisions-file.ts';
import { NO_ALLOWANCES, type Allowances, type Dismissal, type Waiver } from '../review/policy.ts';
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

export async function saveDismissal(
  { db, repositoryId }: RepositoryDb,
  pull: number,
  { rule, prints, reason, by }: Dismissal,
): Promise<void> {
  await db
    .insertInto('dismissals')
    .values({
      repository_id: repositoryId,
      pull_number: pull,
      rule,
      prints: prints.join(' '),
      reason,
      actor: by,
    })
    .onConflict((conflict) =>
      conflict.columns(['repository_id', 'pull_number', 'rule', 'prints']).doUpdateSet({ reason, actor: by }),
    )
    .execute();
}

export async function listAllowances(
  { db, repositoryId }: RepositoryDb,
  pulls: readonly number[],
): Promise<Allowances> {
  if (pulls.length === 0) return NO_ALLOWANCES;
  const rowsOf = (table: 'waivers' | 'dismissals') =>
    db
      .selectFrom(table)
      .where('repository_id', '=', repositoryId)
      .where('pull_number', 'in', pulls)
      .orderBy('at')
      .select(['reason', 'actor as by']);
  const dismissals = await rowsOf('dismissals').select(['rule', 'prints']).execute();
  return {
    waivers: await rowsOf('waivers').select('key').execute(),
    dismissals: dismissals.map((row) => ({ ...row, prints: row.prints.split(' ').filter(Boolean) })),
  };
}

export async function hasAllowances({ db, repositoryId }: RepositoryDb): Promise<boolean> {
  const pullsIn = (table: 'waivers' | 'dismissals') =>
    db.selectFrom(table).select('pull_number').where('repository_id', '=', repositoryId);
  return (await pullsIn('waivers').unionAll(pullsIn('dismissals')).limit(1).executeTakeFirst()) !== undefined;
}
