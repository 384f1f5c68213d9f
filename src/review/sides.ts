import { remembering } from '../facts/load.ts';
import { loadProject, type Indexing, type LoadedProject } from '../facts/load-project.ts';
import type { SourceFile } from '../facts/source-file.ts';
import { basePaths, headPaths, type Change, type ChangedFile } from '../source/change.ts';
import { isSource } from '../source/file-class.ts';

/** A change with the facts of its base and its head. */
export interface Sides {
  change: Change;
  base: LoadedProject;
  head: LoadedProject;
}

export async function loadSides(change: Change, indexing: Indexing): Promise<Sides> {
  const [after, before] = [headPaths(change), basePaths(change)];
  const withoutContext = indexing.withoutContext === true || ![...after, ...before].some(isSource);
  const shared = { ...indexing, cache: remembering(indexing.cache), withoutContext };
  const head = await loadProject(change.head, after, shared);
  // The base gets the context that the head got and no more, or a gap on one side would look like a change.
  const base = await loadProject(
    change.base,
    before,
    head.unindexed > 0 ? { ...shared, contextBudget: 0 } : shared,
  );
  return { change, base, head };
}

export interface ComparableFiles {
  base: SourceFile[];
  head: SourceFile[];
  /** The path that a head file had at the base, or its own if it is new. */
  basePathOf(path: string): string;
}

/**
 * The files whose code has changed and is known on both sides. Of those that were only moved or reformatted,
 * or could not be read, nothing can be called new or fixed.
 */
export function comparableFiles(
  { change, base, head }: Sides,
  isIgnored: (path: string) => boolean,
): ComparableFiles {
  const unreviewable = new Set(head.skipped.map(({ file }) => file));
  const unknownBefore = new Set(
    base.skipped.map(({ file }) => file).filter((path) => !base.project.files.has(path)),
  );
  const isSameCode = ({ path, basePath = '' }: ChangedFile): boolean =>
    head.project.files.get(path)?.facts.shape === base.project.files.get(basePath)?.facts.shape;
  const files = change.files.filter(
    (file) =>
      !unreviewable.has(file.path) &&
      !isIgnored(file.path) &&
      !unknownBefore.has(file.basePath ?? '') &&
      !isSameCode(file),
  );
  const earlier = [...files.flatMap(({ basePath }) => basePath ?? []), ...change.removed];
  const basePaths = new Map(change.files.map(({ path, basePath }) => [path, basePath]));
  return {
    base: earlier.flatMap((path) => base.project.files.get(path) ?? []),
    head: files.flatMap(({ path }) => head.project.files.get(path) ?? []),
    basePathOf: (path) => basePaths.get(path) ?? path,
  };
}
