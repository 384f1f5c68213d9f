import type { ChangedFile } from '../source/change.ts';
import { nameMatcher, pathMatcher } from '../source/globs.ts';
import { memoizeWeakly, once } from '../source/lists.ts';
import type { Matcher } from './decision.ts';
import type { PackageUse } from './package-uses.ts';

/** A place where a change does what a decision rules out. */
export interface Breach {
  file: string;
  line: number;
  how: PackageUse['how'] | 'file' | 'pattern' | 'smell' | 'code' | 'text';
  /** The package, the file's path, the id of the pattern or smell, or the text that matched. */
  name: string;
}

export interface FileUse extends PackageUse {
  file: string;
}

export interface CompiledMatcher {
  covers(path: string): boolean;
  matchesUse(use: PackageUse): boolean;
  matchesFile(path: string): boolean;
  matchesDesign(design: Breach): boolean;
}

export const compileMatcher = memoizeWeakly(compile);

function compile({
  packages = [],
  patterns = [],
  smells = [],
  files = [],
  paths = [],
  except = [],
}: Matcher): CompiledMatcher {
  const isInside = once(() => pathMatcher(paths));
  const isExcepted = once(() => pathMatcher(except));
  const isPackage = once(() => nameMatcher(packages));
  const isFile = once(() => pathMatcher(files));
  return {
    covers: (path) => (paths.length === 0 || isInside()(path)) && !isExcepted()(path),
    matchesUse: ({ names }) => names.some(isPackage()),
    matchesFile: (path) => files.length > 0 && isFile()(path),
    matchesDesign: ({ how, name }) => (how === 'pattern' ? patterns : smells).includes(name),
  };
}

/** The uses in a file that were not there before. Changing how a package is imported adds nothing. */
export function addedUses(before: readonly PackageUse[], after: readonly PackageUse[]): PackageUse[] {
  const kept = new Set(after.map(({ written }) => written));
  const known = new Set(before.map(({ written }) => written));
  const reworked = new Set(before.filter(({ written }) => !kept.has(written)).map(({ name }) => name));
  return after.filter(({ written, name }) => !known.has(written) && !reworked.has(name));
}

/** What a change adds that a matcher could hit. */
export interface Additions {
  uses: readonly FileUse[];
  /** Patterns and smells. */
  designs: readonly Breach[];
  files: readonly ChangedFile[];
}

export function findBreaches(matcher: CompiledMatcher, { uses, designs, files }: Additions): Breach[] {
  const isNew = ({ path, basePath }: ChangedFile): boolean =>
    basePath !== path &&
    matcher.matchesFile(path) &&
    (basePath === undefined || !matcher.matchesFile(basePath));
  const breaches: Breach[] = [
    ...uses
      .filter((use) => matcher.matchesUse(use))
      .map(({ file, line, how, name }) => ({ file, line, how, name })),
    ...designs.filter((design) => matcher.matchesDesign(design)),
    ...files.filter(isNew).map(({ path }) => ({ file: path, line: 1, how: 'file' as const, name: path })),
  ];
  return breaches.filter(({ file }) => matcher.covers(file));
}
