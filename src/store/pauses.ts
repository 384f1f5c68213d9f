import type { RepositoryDb } from './schema.ts';

/** Events can arrive out of order, so an earlier command never overrides a later one. */
export async function savePause(
  { db, repositoryId }: RepositoryDb,
  pull: number,
  state: { paused: boolean; at: Date },
): Promise<void> {
  await db
    .insertInto('pauses')
    .values({ repository_id: repositoryId, pull_number: pull, ...state })
    .onConflict((conflict) =>
      conflict
        .columns(['repository_id', 'pull_number'])
        .doUpdateSet(state)
        .where('pauses.at', '<=', state.at),
    )
    .execute();
}

export async function isPaused({ db, repositoryId }: RepositoryDb, pull: number): Promise<boolean> {
  const row = await db
    .selectFrom('pauses')
    .select('paused')
    .where('repository_id', '=', repositoryId)
    .where('pull_number', '=', pull)
    .executeTakeFirst();
  return row?.paused === true;
}
