import { addedLinesBetween } from './diff.ts';
import { findRenames } from './renames.ts';
import { readText, readTexts, type Snapshot } from './snapshot.ts';

/** A file at the head that is new or differs from the base. */
export interface ChangedFile {
  path: string;
  /** Its path at the base. A new file has none. */
  basePath?: string;
}

export interface Change {
  base: Snapshot;
  head: Snapshot;
  files: ChangedFile[];
  /** Paths at the base that nothing at the head continues. */
  removed: string[];
  /** The lines at the head that the change wrote, and so can take a comment. */
  addedLines(file: ChangedFile): Promise<ReadonlySet<number>>;
  /** The text of the lines that are new in these files. */
  addedText(files: readonly ChangedFile[]): Promise<string[]>;
}

export async function compareSnapshots(base: Snapshot, head: Snapshot): Promise<Change> {
  const gone = [...base.files.keys()].filter((path) => !head.files.has(path));
  const differing = [...head.files].filter(([path, { blob }]) => base.files.get(path)?.blob !== blob);
  const paths = differing.map(([path]) => path).sort();
  const renames = await findRenames(
    { snapshot: base, paths: gone },
    { snapshot: head, paths: paths.filter((path) => !base.files.has(path)) },
  );
  const renamed = new Set(renames.values());

  return {
    base,
    head,
    files: paths.map((path) => ({ path, basePath: base.files.has(path) ? path : renames.get(path) })),
    removed: gone.filter((path) => !renamed.has(path)),
    async addedText(files) {
      const before = await readTexts(
        base,
        files.flatMap(({ basePath }) => basePath ?? []),
      );
      const after = await readTexts(
        head,
        files.map(({ path }) => path),
      );
      return files.flatMap(({ path, basePath = '' }) => {
        const known = new Set(before.get(basePath)?.split('\n'));
        return (
          after
            .get(path)
            ?.split('\n')
            .filter((line) => !known.has(line)) ?? []
        );
      });
    },
    async addedLines({ path, basePath }) {
      const before = basePath === undefined ? '' : await readText(base, basePath);
      return addedLinesBetween(before ?? '', (await readText(head, path)) ?? '');
    },
  };
}

export function headPaths(change: Change): string[] {
  return change.files.map(({ path }) => path);
}

/** What the change touched, by the paths at the base. */
export function basePaths(change: Change): string[] {
  return [...change.files.flatMap(({ basePath }) => basePath ?? []), ...change.removed];
}
