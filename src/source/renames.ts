import { posix } from 'node:path';
import { isSource } from './file-class.ts';
import { groupBy, overlap } from './lists.ts';
import { readTexts, type Snapshot } from './snapshot.ts';

// The same bar as git's.
const MIN_SIMILARITY = 0.5;
// Every pair is compared. Past this many, only files that keep their name are.
const MAX_PAIRS = 250_000;

export interface Unpaired {
  snapshot: Snapshot;
  paths: readonly string[];
}

/** Pairs added files with the removed files that they continue. Maps the new path to the old one. */
export async function findRenames(removed: Unpaired, added: Unpaired): Promise<Map<string, string>> {
  const renames = identicalFiles(removed, added);
  const taken = new Set(renames.values());
  const sources = removed.paths.filter((path) => !taken.has(path));
  const targets = added.paths.filter((path) => !renames.has(path));

  for (const { from, to } of await similarFiles(
    { ...removed, paths: sources },
    { ...added, paths: targets },
  )) {
    if (renames.has(to) || taken.has(from)) continue;
    renames.set(to, from);
    taken.add(from);
  }
  return renames;
}

function identicalFiles(removed: Unpaired, added: Unpaired): Map<string, string> {
  const byBlob = groupBy(removed.paths, (path) => removed.snapshot.files.get(path)?.blob);
  const renames = new Map<string, string>();
  for (const path of added.paths) {
    const twins = byBlob.get(added.snapshot.files.get(path)?.blob) ?? [];
    const namesake = twins.findIndex((twin) => posix.basename(twin) === posix.basename(path));
    const [from] = twins.splice(Math.max(namesake, 0), 1);
    if (from !== undefined) renames.set(path, from);
  }
  return renames;
}

async function similarFiles(removed: Unpaired, added: Unpaired): Promise<{ from: string; to: string }[]> {
  const compareAll = removed.paths.length * added.paths.length <= MAX_PAIRS;
  const familyOf = (path: string): string => (compareAll && isSource(path) ? '' : posix.basename(path));
  const sources = groupBy(removed.paths, familyOf);
  const targets = groupBy(added.paths, familyOf);
  const [before, after] = await Promise.all([
    lineSets(
      removed.snapshot,
      removed.paths.filter((path) => targets.has(familyOf(path))),
    ),
    lineSets(
      added.snapshot,
      added.paths.filter((path) => sources.has(familyOf(path))),
    ),
  ]);

  const pairs = [...after].flatMap(([to, lines]) =>
    (sources.get(familyOf(to)) ?? [])
      .map((from) => ({ from, to, score: overlap(lines, before.get(from) ?? new Set()) }))
      .filter(({ score }) => score >= MIN_SIMILARITY),
  );
  return pairs.sort((a, b) => b.score - a.score);
}

async function lineSets(snapshot: Snapshot, paths: string[]): Promise<Map<string, Set<string>>> {
  const texts = await readTexts(snapshot, paths);
  return new Map(
    [...texts].map(([path, text]) => [path, new Set(text.split('\n').map(bareLine).filter(Boolean))]),
  );
}

/** A line without what a formatter may change. Empty for a line that is only punctuation. */
export function bareLine(line: string): string {
  return /[\p{L}\d]/u.test(line) ? line.replace(/[\s;,'"]/g, '') : '';
}
