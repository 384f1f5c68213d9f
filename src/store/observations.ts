import { normalKey } from '../memory/decisions-file.ts';
import { learn, timesRefused, type Observation } from '../memory/learning.ts';
import { groupBy } from '../source/lists.ts';
import { lockDecision, saveDecisions } from './decisions.ts';
import type { RepositoryDb } from './schema.ts';

/** Counts once for each pull request and kind. For a decision it moves the certainty, and nothing else. Call it inside a transaction. */
export async function saveObservation(
  scope: RepositoryDb,
  { subject, kind, pull, actor }: Observation,
): Promise<void> {
  const { db, repositoryId } = scope;
  const isNew = await db
    .insertInto('observations')
    .values({ repository_id: repositoryId, subject: normalKey(subject), pull_number: pull, kind, actor })
    .onConflict((conflict) => conflict.doNothing())
    .returning('subject')
    .executeTakeFirst();
  const entry = isNew && (await lockDecision(scope, subject));
  if (entry)
    await saveDecisions(
      scope,
      [{ entry: { ...entry, certainty: learn(entry.certainty, kind) }, action: 'observed' }],
      `${actor} (${kind} in #${pull})`,
    );
}

/** The subjects that the team keeps waving away, each with the number of pull requests. */
export async function listRefused({ db, repositoryId }: RepositoryDb): Promise<Map<string, number>> {
  const rows = await db
    .selectFrom('observations')
    .select(['subject', 'kind', 'pull_number as pull'])
    .where('repository_id', '=', repositoryId)
    .execute();
  return new Map(
    [...groupBy(rows, ({ subject }) => subject)].flatMap(([subject, group]) => {
      const times = timesRefused(group);
      return times === undefined ? [] : [[subject, times] as const];
    }),
  );
}

export async function forgetObservations({ db, repositoryId }: RepositoryDb, subject: string): Promise<void> {
  await db
    .deleteFrom('observations')
    .where('repository_id', '=', repositoryId)
    .where('subject', '=', subject)
    .execute();
}
