import { posix } from 'node:path';
import { chunks, groupBy } from '../source/lists.ts';
import { isOversized, OVERSIZED, readTexts, UNREADABLE, type Snapshot } from '../source/snapshot.ts';
import { parse } from './parser.ts';
import type { Extraction } from './types.ts';

/** Part of every cache key. Raise it with any change to what is extracted. */
export const EXTRACTOR_VERSION = 12;

// Bounds the text held in memory at once.
const FILES_PER_BATCH = 200;

export interface FactsCache {
  get(keys: readonly string[]): Promise<Map<string, Extraction>>;
  put(entries: ReadonlyMap<string, Extraction>): Promise<void>;
}

export const NO_CACHE: FactsCache = { get: () => Promise.resolve(new Map()), put: () => Promise.resolve() };

/** Keeps what passes through in memory, so that base and head share the facts of their common blobs. */
export function remembering(cache: FactsCache): FactsCache {
  const known = new Map<string, Extraction>();
  return {
    async get(keys) {
      for (const [key, entry] of await cache.get(keys.filter((key) => !known.has(key))))
        known.set(key, entry);
      return new Map(keys.flatMap((key) => (known.has(key) ? [[key, known.get(key) as Extraction]] : [])));
    },
    put(entries) {
      for (const [key, entry] of entries) known.set(key, entry);
      return cache.put(entries);
    },
  };
}

function extensionOf(path: string): string {
  return posix.extname(path).slice(1).toLowerCase();
}

export function cacheKey(snapshot: Snapshot, path: string): string {
  return `${snapshot.files.get(path)?.blob ?? ''}.${extensionOf(path)}.v${EXTRACTOR_VERSION}`;
}

export interface LoadOptions {
  parseBudget?: number;
  onProgress?: (parsed: number, total: number) => void;
}

/**
 * The facts of some files, parsing each blob that the cache lacks.
 * Past `parseBudget` such blobs, the later paths are missing from the answer.
 */
export async function loadFacts(
  snapshot: Snapshot,
  paths: readonly string[],
  cache: FactsCache,
  { parseBudget = Infinity, onProgress }: LoadOptions = {},
): Promise<Map<string, Extraction>> {
  const loaded = new Map<string, Extraction>();
  for (const path of paths) if (isOversized(snapshot, path)) loaded.set(path, { fault: OVERSIZED });
  const byKey = groupBy(
    paths.filter((path) => !loaded.has(path)),
    (path) => cacheKey(snapshot, path),
  );
  const keep = (key: string, extraction: Extraction): void => {
    for (const path of byKey.get(key) ?? []) loaded.set(path, extraction);
  };

  const cached = await cache.get([...byKey.keys()]);
  for (const [key, extraction] of cached) keep(key, extraction);
  const missing = [...byKey].flatMap(([key, [path]]) => (cached.has(key) ? [] : [{ key, path }]));

  const wanted = missing.slice(0, parseBudget);
  for (const [at, batch] of chunks(wanted, FILES_PER_BATCH).entries()) {
    onProgress?.(at * FILES_PER_BATCH, wanted.length);
    const texts = await readTexts(
      snapshot,
      batch.map(({ path }) => path),
    );
    const readable = batch.filter(({ path }) => texts.has(path));
    const extractions = await parse(
      readable.map(({ path }) => ({ text: texts.get(path) ?? '', extension: extensionOf(path) })),
    );
    const parsed = new Map(readable.map(({ key }, at) => [key, extractions[at]]));
    const fresh = new Map<string, Extraction>();
    for (const { key } of batch) {
      const extraction = parsed.get(key) ?? { fault: UNREADABLE };
      keep(key, extraction);
      // Without facts the cause may be passing, such as a busy machine, so the file is tried again next time.
      if (extraction.facts) fresh.set(key, extraction);
    }
    await cache.put(fresh);
  }
  onProgress?.(wanted.length, wanted.length);
  return loaded;
}
