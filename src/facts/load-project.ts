import { classOfPath, isSource } from '../source/file-class.ts';
import { whyUnread, type Skipped, type Snapshot } from '../source/snapshot.ts';
import { foldersAbove, readLayout } from './layout.ts';
import { loadFacts, type FactsCache } from './load.ts';
import { buildProject, type Project } from './project.ts';
import type { Extraction } from './types.ts';

export interface Indexing {
  cache: FactsCache;
  /** How many uncached files beyond the focus may be parsed. With none given, all are. */
  contextBudget?: number;
  /** No rule will look beyond the focus. */
  withoutContext?: boolean;
}

export interface LoadedProject {
  project: Project;
  /** The files in focus that cannot be reviewed. */
  skipped: Skipped[];
  /** How many other files the rules that look across files had to do without. */
  unindexed: number;
}

/** The source files that rules about the product read. */
export function indexablePaths(snapshot: Snapshot): string[] {
  const isIndexed = (path: string): boolean =>
    ['product', 'declaration', 'generated'].includes(classOfPath(path));
  return [...snapshot.files.keys()].filter((path) => isSource(path) && isIndexed(path));
}

/** Loads the source files in focus, and the rest of the product as their context, nearest folders first. */
export async function loadProject(
  snapshot: Snapshot,
  focus: readonly string[],
  indexing: Indexing,
): Promise<LoadedProject> {
  const { cache, contextBudget, withoutContext } = indexing;
  const sources = new Set(focus.filter(isSource));
  const nearby = new Set([...sources].flatMap(foldersAbove));
  const remoteness = (path: string): number => foldersAbove(path).findIndex((folder) => nearby.has(folder));
  const others = withoutContext ? [] : indexablePaths(snapshot).filter((path) => !sources.has(path));
  const context = others.map((path) => ({ path, rank: remoteness(path) })).sort((a, b) => a.rank - b.rank);

  const focused = await loadFacts(snapshot, [...sources], cache);
  const rest = await loadFacts(
    snapshot,
    context.map(({ path }) => path),
    cache,
    contextBudget,
  );
  const extractions = new Map<string, Extraction>([...rest, ...focused]);
  return {
    project: buildProject(await readLayout(snapshot), extractions),
    skipped: [...sources].flatMap((file) => {
      const { facts, fault } = focused.get(file) ?? {};
      return facts && !fault ? [] : [{ file, reason: fault ?? whyUnread(snapshot, file) }];
    }),
    unindexed: context.length - rest.size,
  };
}
