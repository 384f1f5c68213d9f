import { classOfPath, isSource } from '../source/file-class.ts';
import { unique } from '../source/lists.ts';
import { whyUnread, type Skipped, type Snapshot } from '../source/snapshot.ts';
import { count } from '../source/wording.ts';
import { foldersAbove, readLayout } from './layout.ts';
import { loadFacts, type FactsCache, type LoadOptions } from './load.ts';
import { buildProject, type Project } from './project.ts';
import type { Extraction } from './types.ts';

export interface Indexing {
  cache: FactsCache;
  /** How many uncached files beyond the focus may be parsed. With none given, all are. */
  contextBudget?: number;
  onProgress?: LoadOptions['onProgress'];
  /** No rule will look beyond the focus. */
  withoutContext?: boolean;
  /** Whole projects that were built before. In a run of commits, each head is the next base. */
  projects?: WeakMap<Snapshot, Project>;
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
  const sources = unique(focus.filter(isSource));
  const focused = await loadFacts(snapshot, sources, indexing.cache, { onProgress: indexing.onProgress });
  const skipped = sources.flatMap((file) => {
    const { facts, fault } = focused.get(file) ?? {};
    return facts && !fault ? [] : [{ file, reason: fault ?? whyUnread(snapshot, file) }];
  });
  const known = indexing.projects?.get(snapshot);
  if (known && sources.every((path) => known.files.has(path)))
    return { project: known, skipped, unindexed: 0 };

  const others = indexing.withoutContext ? [] : indexablePaths(snapshot).filter((path) => !focused.has(path));
  const context = indexing.contextBudget === undefined ? others : nearestFirst(others, sources);
  const rest = await loadFacts(snapshot, context, indexing.cache, {
    parseBudget: indexing.contextBudget,
    onProgress: indexing.onProgress,
  });
  const project = buildProject(
    await readLayout(snapshot),
    new Map<string, Extraction>([...rest, ...focused]),
  );
  const unindexed = context.length - rest.size;
  if (!indexing.withoutContext && unindexed === 0) indexing.projects?.set(snapshot, project);
  return { project, skipped, unindexed };
}

function nearestFirst(paths: readonly string[], focus: readonly string[]): string[] {
  const nearby = new Set(focus.flatMap(foldersAbove));
  return paths
    .map((path) => ({ path, remoteness: foldersAbove(path).findIndex((folder) => nearby.has(folder)) }))
    .sort((a, b) => a.remoteness - b.remoteness)
    .map(({ path }) => path);
}

export function describePartialIndex(unindexed: number): string {
  return `The index lacks ${count(unindexed, 'file')} so far, so rules that look across files saw only part of the repository.`;
}
