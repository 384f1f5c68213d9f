import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import type { AdrRecord } from './record.ts';

// Leaves room, within a key's 100 characters, for the digest.
const MAX_SLUG_LENGTH = 80;
const UNDATED = '9999';

function slugOf(path: string): string {
  const words = path
    .normalize()
    .toLowerCase()
    .replace(/\.\w+$|^adr(?![a-z])/g, '')
    .match(/[\p{L}\d]+/gu);
  return ['adr', ...(words ?? [])].join('-').slice(0, MAX_SLUG_LENGTH).toWellFormed().replace('\uFFFD', '');
}

/** Of records that share a number the oldest keeps it, so that a newcomer takes nobody's key. */
export function keysOf(records: readonly AdrRecord[]): Map<AdrRecord, string> {
  const taken = new Set<string>();
  const oldestFirst = records.toSorted((a, b) => (a.decided ?? UNDATED).localeCompare(b.decided ?? UNDATED));
  return new Map(
    oldestFirst.map((record) => {
      const { number, path } = record;
      const numbered = number === undefined ? [] : [`adr-${String(number).padStart(4, '0')}`];
      const key =
        [...numbered, slugOf(posix.basename(path)), slugOf(path)].find((choice) => !taken.has(choice)) ??
        `${slugOf(path)}-${createHash('sha256').update(path).digest('hex').slice(0, 8)}`;
      taken.add(key);
      return [record, key];
    }),
  );
}
