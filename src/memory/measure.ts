import minVersion from 'semver/ranges/min-version.js';
import validRange from 'semver/ranges/valid.js';
import { readLayout } from '../facts/layout.ts';
import { loadFacts, type FactsCache } from '../facts/load.ts';
import { classOfPath, isSource } from '../source/file-class.ts';
import { readTexts, type Snapshot } from '../source/snapshot.ts';

export const LOC = 'loc';
const FILES = 'files';
const PACKAGE = 'package:';
const NODE_VERSION_FILES = ['.nvmrc', '.node-version'];

export function isMeasuredInTree(name: string): boolean {
  return name === LOC || name === FILES || name.startsWith(PACKAGE);
}

/** Those of the named facts that a tree can answer. */
export async function measureTree(
  snapshot: Snapshot,
  names: readonly string[],
  cache: FactsCache,
): Promise<Map<string, string>> {
  const values = new Map<string, string>();
  if (names.includes(FILES)) values.set(FILES, String(snapshot.files.size));
  if (names.includes(LOC)) values.set(LOC, String(await countLines(snapshot, cache)));
  const packages = names.filter((name) => name.startsWith(PACKAGE));
  const rangesOf = packages.length > 0 ? await readRanges(snapshot) : undefined;
  for (const name of packages) {
    const floors = (rangesOf?.(name.slice(PACKAGE.length)) ?? []).flatMap((range) =>
      /\d/.test(range) && validRange(range) ? (minVersion(range) ?? []) : [],
    );
    // A monorepo has moved to a version only when all of it has.
    const [lowest] = floors.sort((a, b) => a.compare(b));
    if (lowest) values.set(name, lowest.version);
  }
  return values;
}

async function countLines(snapshot: Snapshot, cache: FactsCache): Promise<number> {
  const paths = [...snapshot.files.keys()].filter(
    (path) => isSource(path) && classOfPath(path) === 'product',
  );
  const files = [...(await loadFacts(snapshot, paths, cache)).values()];
  return files.reduce(
    (sum, { facts }) => sum + (facts?.class === 'product' ? (facts.functions[0]?.span.end ?? 0) : 0),
    0,
  );
}

async function readRanges(snapshot: Snapshot): Promise<(name: string) => string[]> {
  const packages = [...(await readLayout(snapshot)).packages.values()].filter(
    ({ folder }) => classOfPath(`${folder}/`) === 'product',
  );
  const pinned = [
    ...(
      await readTexts(
        snapshot,
        NODE_VERSION_FILES.filter((path) => snapshot.files.has(path)),
      )
    ).values(),
  ]
    .map((text) => text.trim())
    .filter((text) => validRange(text));
  return (name) => {
    if (name !== 'node' && name !== 'node.js')
      return packages.flatMap(({ dependencies }) => dependencies.get(name) ?? []);
    return pinned.length > 0 ? pinned : packages.flatMap(({ node }) => node ?? []);
  };
}
