import { fileIndex } from '../../facts/file-index.ts';
import type { Project } from '../../facts/project.ts';
import type { Fn, SourceFile } from '../../facts/source-file.ts';
import type { FunctionFact } from '../../facts/types.ts';
import { groupBy, memoizeWeakly, unique } from '../../source/lists.ts';

/** Looks up each time that a key occurs in the functions of the product. */
export function productIndex(
  keysOf: (fn: FunctionFact) => string[],
): (project: Project, key: string) => { fn: Fn }[] {
  const holders = fileIndex(keysOf);
  const occurrencesIn = memoizeWeakly((file: SourceFile) =>
    groupBy(
      file.functions.flatMap((fn) => keysOf(fn).map((key) => ({ key, fn }))),
      ({ key }) => key,
    ),
  );
  return (project, key) =>
    holders(project.files, key).flatMap((file) =>
      file.class === 'product' ? (occurrencesIn(file).get(key) ?? []) : [],
    );
}

export function filesOf(occurrences: readonly { fn: Fn }[]): SourceFile[] {
  return unique(occurrences.map(({ fn }) => fn.file));
}

export function symbolsOf(occurrences: readonly { fn: Fn }[]): string[] {
  return unique(occurrences.map(({ fn }) => fn.symbol || fn.file.path));
}
