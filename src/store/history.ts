import { isDeepStrictEqual } from 'node:util';
import { normalKey, type Exported, type HistoryEntry } from '../memory/decisions-file.ts';
import { chunks, groupBy } from '../source/lists.ts';
import { listDecisions, saveDecisions } from './decisions.ts';
import type { RepositoryDb } from './schema.ts';

/** Each decision's past, oldest first, by its key in lower case. */
export async function readHistories(
  { db, repositoryId }: RepositoryDb,
  key?: string,
): Promise<Map<string, HistoryEntry[]>> {
  const rows = await db
    .selectFrom('decision_history')
    .select(['key', 'at', 'action', 'actor', 'entry'])
    .where('repository_id', '=', repositoryId)
    .$if(key !== undefined, (query) => query.where('key', '=', normalKey(key ?? '')))
    .orderBy('at')
    .orderBy('id')
    .execute();
  return new Map(
    [...groupBy(rows, (row) => row.key)].map(([name, group]) => [
      name,
      group.map(({ at, action, actor, entry }) => ({
        at: at.toISOString(),
        action,
        by: actor,
        entry: { ...entry },
      })),
    ]),
  );
}

export async function exportDecisions(scope: RepositoryDb): Promise<Exported[]> {
  const histories = await readHistories(scope);
  return (await listDecisions(scope)).map((decision) => ({
    decision,
    history: histories.get(normalKey(decision.key)) ?? [],
  }));
}

/** Adds and replaces, and removes nothing. Returns how many changed. Call it inside a transaction. */
export async function importDecisions(scope: RepositoryDb, entries: readonly Exported[]): Promise<number> {
  const stored = new Map(
    (await exportDecisions(scope)).map((entry) => [normalKey(entry.decision.key), entry]),
  );
  const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
  const changed = entries.filter(
    ({ decision }) => !isDeepStrictEqual(plain(decision), stored.get(normalKey(decision.key))?.decision),
  );
  await saveDecisions(
    scope,
    changed.map(({ decision }) => ({
      entry: decision,
      action: stored.has(normalKey(decision.key)) ? 'changed' : 'recorded',
    })),
    'import',
  );

  const rows = entries.flatMap(({ decision, history }) => {
    const key = normalKey(decision.key);
    const isKnown = (step: HistoryEntry): boolean =>
      stored
        .get(key)
        ?.history.some(
          (known) => Date.parse(known.at) === Date.parse(step.at) && known.action === step.action,
        ) === true;
    return history
      .filter((step) => !isKnown(step))
      .map(({ at, action, by, entry }) => ({
        repository_id: scope.repositoryId,
        key,
        at: new Date(at),
        action,
        actor: by,
        entry: JSON.stringify(entry),
      }));
  });
  for (const batch of chunks(rows, 1000))
    await scope.db.insertInto('decision_history').values(batch).execute();
  return changed.length;
}
