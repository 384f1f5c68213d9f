import { sql } from 'kysely';
import type { LRUCache } from 'lru-cache';
import type { FactsCache } from '../facts/load.ts';
import type { Extraction } from '../facts/types.ts';
import { chunks } from '../source/lists.ts';
import type { RepositoryDb } from './schema.ts';

// Long enough for the blobs of an open pull request to be met again.
const SPARE_DAYS = 14;
// Small statements, because the embedded database answers no one else meanwhile.
const ROWS_PER_STATEMENT = 100;

/** `recent` keeps what was read last, which spares a review decoding the whole index again. */
export function databaseCache(
  { db, repositoryId }: RepositoryDb,
  recent?: LRUCache<string, Extraction>,
): FactsCache {
  return {
    async get(keys) {
      const found = new Map<string, Extraction>();
      for (const key of keys) {
        const known = recent?.get(`${repositoryId} ${key}`);
        if (known) found.set(key, known);
      }
      for (const batch of chunks(
        keys.filter((key) => !found.has(key)),
        ROWS_PER_STATEMENT,
      )) {
        const rows = await db
          .selectFrom('file_facts')
          .select(['key', 'extraction'])
          .where('repository_id', '=', repositoryId)
          .where('key', 'in', batch)
          .execute();
        for (const { key, extraction } of rows) {
          found.set(key, JSON.parse(extraction) as Extraction);
          recent?.set(`${repositoryId} ${key}`, found.get(key), { size: extraction.length });
        }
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
        for (const { key, extraction } of rows)
          recent?.set(`${repositoryId} ${key}`, entries.get(key), { size: extraction.length });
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

/** Deletes what the default branch no longer has, or an older extractor wrote, once it is old. */
export async function evictFacts({ db, repositoryId }: RepositoryDb, keys: readonly string[]): Promise<void> {
  for (const batch of chunks(keys, 1000))
    await db
      .deleteFrom('file_facts')
      .where('repository_id', '=', repositoryId)
      .where('key', 'in', batch)
      .where('at', '<', sql<Date>`now() - ${SPARE_DAYS} * interval '1 day'`)
      .execute();
}
