import type { FactsCache } from '../facts/load.ts';
import type { Extraction } from '../facts/types.ts';
import { chunks } from '../source/lists.ts';
import type { RepositoryDb } from './schema.ts';

// Small statements, because the embedded database answers no one else meanwhile.
const ROWS_PER_STATEMENT = 100;

export function databaseCache({ db, repositoryId }: RepositoryDb): FactsCache {
  return {
    async get(keys) {
      const found = new Map<string, Extraction>();
      for (const batch of chunks(keys, ROWS_PER_STATEMENT)) {
        const rows = await db
          .selectFrom('file_facts')
          .select(['key', 'extraction'])
          .where('repository_id', '=', repositoryId)
          .where('key', 'in', batch)
          .execute();
        for (const { key, extraction } of rows) found.set(key, JSON.parse(extraction) as Extraction);
      }
      return found;
    },
    async put(entries) {
      // In key order, so that two workers storing the same blobs cannot deadlock.
      for (const batch of chunks(
        [...entries].sort(([a], [b]) => (a < b ? -1 : 1)),
        ROWS_PER_STATEMENT,
      )) {
        const rows = batch.map(([key, extraction]) => ({
          repository_id: repositoryId,
          key,
          extraction: JSON.stringify(extraction),
        }));
        await db
          .insertInto('file_facts')
          .values(rows)
          .onConflict((conflict) => conflict.doNothing())
          .execute();
      }
    },
  };
}

export async function cachedKeys({ db, repositoryId }: RepositoryDb): Promise<Set<string>> {
  const rows = await db
    .selectFrom('file_facts')
    .select('key')
    .where('repository_id', '=', repositoryId)
    .execute();
  return new Set(rows.map(({ key }) => key));
}
