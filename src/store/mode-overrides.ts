import type { Overrides } from '../review/modes/mode.ts';
import type { RepositoryDb, Schema } from './schema.ts';

/** Events can arrive out of order, so an earlier command never overrides a later one. */
export async function saveOverride(
  { db, repositoryId }: RepositoryDb,
  override: Omit<Schema['mode_overrides'], 'repository_id'>,
): Promise<void> {
  await db
    .insertInto('mode_overrides')
    .values({ repository_id: repositoryId, ...override })
    .onConflict((conflict) =>
      conflict
        .columns(['repository_id', 'pull_number', 'mode'])
        .doUpdateSet(override)
        .where('mode_overrides.at', '<=', override.at),
    )
    .execute();
}

/** A mode on `auto` is left to the config. */
export async function readOverrides({ db, repositoryId }: RepositoryDb, pull: number): Promise<Overrides> {
  const rows = await db
    .selectFrom('mode_overrides')
    .select(['mode', 'setting'])
    .where('repository_id', '=', repositoryId)
    .where('pull_number', '=', pull)
    .where('setting', '!=', 'auto')
    .execute();
  return Object.fromEntries(rows.map(({ mode, setting }) => [mode, setting]));
}
