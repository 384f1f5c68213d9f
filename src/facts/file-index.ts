import { memoizeWeakly, unique } from '../source/lists.ts';
import type { SourceFile } from './source-file.ts';
import type { FunctionFact } from './types.ts';

type Files = ReadonlyMap<string, SourceFile>;

/**
 * Looks up the files that have a function with some key. A blob's keys are worked out once, however many
 * snapshots hold it, so a review pays for the files that it finds and not for the whole repository.
 */
export function fileIndex(
  keysOf: (fn: FunctionFact) => string[],
): (files: Files, key: string) => SourceFile[] {
  const keysIn = memoizeWeakly((functions: FunctionFact[]) => unique(functions.flatMap(keysOf)));
  const indexOf = memoizeWeakly((files: Files) => {
    const index = new Map<string, SourceFile[]>();
    for (const file of files.values()) {
      for (const key of keysIn(file.facts.functions)) {
        const holders = index.get(key);
        if (holders) holders.push(file);
        else index.set(key, [file]);
      }
    }
    return index;
  });
  return (files, key) => indexOf(files).get(key) ?? [];
}
