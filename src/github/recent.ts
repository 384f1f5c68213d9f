import { LRUCache } from 'lru-cache';
import type { Extraction } from '../facts/types.ts';
import type { Decision } from '../memory/decision.ts';
import type { Entry } from '../source/snapshot.ts';
import type { Parsed } from '../source/yaml-file.ts';
import type { RecentDecisions } from '../store/decisions.ts';

/** What jobs in one process share. Code is named by its content, so it never goes stale; each key begins with its repository. */
export interface Recent {
  trees: LRUCache<string, ReadonlyMap<string, Entry>>;
  blobs: LRUCache<string, Uint8Array>;
  /** Sized by the length of their JSON. */
  facts: LRUCache<string, Extraction>;
  /** By the blobs that they were read from. */
  decisionFiles: LRUCache<string, Parsed<Decision[]>>;
  /** Checked against the database at each use. */
  decisions: RecentDecisions;
  /** For each repository, the decisions file and the version of the stored decisions that were last seen to agree. */
  inStep: LRUCache<number, string>;
}

export function createRecent(): Recent {
  return {
    trees: new LRUCache({ maxSize: 300_000, sizeCalculation: ({ size }) => size + 1 }),
    blobs: new LRUCache({ maxSize: 32_000_000, sizeCalculation: ({ length }) => length + 200 }),
    facts: new LRUCache({ maxSize: 64_000_000 }),
    decisionFiles: new LRUCache({ maxSize: 50_000, sizeCalculation: ({ value = [] }) => value.length + 1 }),
    decisions: new LRUCache({ maxSize: 100_000, sizeCalculation: ({ decisions }) => decisions.length + 1 }),
    inStep: new LRUCache({ max: 10_000 }),
  };
}
