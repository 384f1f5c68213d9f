import type { Selectable } from 'kysely';
import { dayOf } from '../memory/dates.ts';
import type { Fact, Facts } from '../memory/team-facts.ts';
import type { RepositoryDb, Schema } from './schema.ts';

export type StoredFact = Omit<Selectable<Schema['facts']>, 'repository_id'>;

export function listStoredFacts({ db, repositoryId }: RepositoryDb): Promise<StoredFact[]> {
  return db
    .selectFrom('facts')
    .select(['name', 'source', 'value', 'origin', 'at'])
    .where('repository_id', '=', repositoryId)
    .execute();
}

/** What someone has reported stands over what was measured. */
export async function readFacts(scope: RepositoryDb): Promise<Facts> {
  const facts = new Map<string, Fact>();
  for (const { name, source, value, at } of await listStoredFacts(scope)) {
    if (source === 'reported' || !facts.has(name)) facts.set(name, { value, source, date: dayOf(at) });
  }
  return facts;
}

/** Events can arrive out of order, so an earlier report never replaces a later one. */
export async function saveFact({ db, repositoryId }: RepositoryDb, fact: StoredFact): Promise<void> {
  await db
    .insertInto('facts')
    .values({ repository_id: repositoryId, ...fact })
    .onConflict((conflict) =>
      conflict
        .columns(['repository_id', 'name', 'source'])
        .doUpdateSet(fact)
        .where('facts.at', '<=', fact.at),
    )
    .execute();
}

export async function dropMeasurement({ db, repositoryId }: RepositoryDb, name: string): Promise<void> {
  await db
    .deleteFrom('facts')
    .where('repository_id', '=', repositoryId)
    .where('name', '=', name)
    .where('source', '=', 'measured')
    .execute();
}
