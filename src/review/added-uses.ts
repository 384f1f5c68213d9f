import { addedUses, type FileUse } from '../memory/breaches.ts';
import { readPackageUses, type PackageUse } from '../memory/package-uses.ts';
import { basePaths, headPaths, type Change } from '../source/change.ts';
import { bareLine } from '../source/renames.ts';
import { readTexts, type Skipped } from '../source/snapshot.ts';
import type { Sides } from './sides.ts';

export interface AddedUses {
  uses: FileUse[];
  /** Changed files whose packages are not known. */
  unread: Skipped[];
}

/** The uses of packages of interest that a change adds. An import that moved along with its code is not one. */
export async function findAddedUses(
  { change, base, head }: Sides,
  isOfInterest: (use: PackageUse) => boolean,
): Promise<AddedUses> {
  const before = await readPackageUses(change.base, base.project, basePaths(change));
  const after = await readPackageUses(change.head, head.project, headPaths(change));
  const faults = new Map(head.skipped.map(({ file, reason }) => [file, reason]));
  const added = change.files.flatMap(({ path, basePath }) =>
    addedUses(before.byFile.get(basePath ?? '') ?? [], after.byFile.get(path) ?? [])
      .filter(isOfInterest)
      .map((use) => ({ ...use, file: path })),
  );

  const uses: FileUse[] = [];
  for (const use of added) {
    const donors = [...before.byFile].filter(([, earlier]) =>
      earlier.some(({ how, name }) => how === 'import' && name === use.name),
    );
    if (
      !(await hasMoved(
        change,
        use,
        donors.map(([path]) => path),
      ))
    )
      uses.push(use);
  }
  return {
    uses,
    unread: after.unread.map(({ file, reason }) => ({ file, reason: faults.get(file) ?? reason })),
  };
}

/** Every line that uses the import has left a file that imported the same package. */
async function hasMoved(
  change: Change,
  { file, locals, written }: FileUse,
  donors: string[],
): Promise<boolean> {
  if (locals.length === 0 || donors.length === 0) return false;
  const heirs = change.files
    .filter(({ basePath }) => donors.includes(basePath ?? ''))
    .map(({ path }) => path)
    .filter((path) => path !== file);
  const mention = new RegExp(
    `(?<![\\w$.])(${locals.map((name) => name.replaceAll('$', '\\$')).join('|')})(?![\\w$])`,
  );
  const usesIn = (texts: Iterable<string>): string[] =>
    [...texts]
      .flatMap((text) => text.split('\n'))
      .filter(
        (line) => mention.test(line) && !(line.includes(written) && /\b(import|from|require)\b/.test(line)),
      )
      .map((line) => bareLine(line.replace(/^\s*export\s+/, '')));

  const arrived = usesIn((await readTexts(change.head, [file])).values());
  const earlier = usesIn((await readTexts(change.base, donors)).values());
  const stayed = usesIn((await readTexts(change.head, heirs)).values());
  const times = (lines: string[], line: string): number => lines.filter((other) => other === line).length;
  return (
    arrived.length > 0 &&
    arrived.every((line) => times(earlier, line) - times(stayed, line) >= times(arrived, line))
  );
}
