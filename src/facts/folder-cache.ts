import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FactsCache } from './load.ts';
import type { Extraction } from './types.ts';

/** One file per blob. A cache that cannot be read or written costs time and nothing else. */
export function folderCache(folder: string): FactsCache {
  return {
    get(keys) {
      const found = new Map<string, Extraction>();
      for (const key of keys) {
        try {
          const entry = JSON.parse(readFileSync(join(folder, key), 'utf8')) as Extraction;
          if (entry.facts) found.set(key, entry);
        } catch {
          // Absent or damaged: the blob is parsed again.
        }
      }
      return Promise.resolve(found);
    },
    put(entries) {
      try {
        mkdirSync(folder, { recursive: true, mode: 0o700 });
        const draft = join(folder, `${randomUUID()}.tmp`);
        for (const [key, entry] of entries) {
          writeFileSync(draft, JSON.stringify(entry));
          renameSync(draft, join(folder, key));
        }
      } catch {
        // Read-only or full: the next run parses again.
      }
      return Promise.resolve();
    },
  };
}
