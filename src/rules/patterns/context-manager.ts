import { parameterPaths } from '../../facts/paths.ts';
import type { SourceFile } from '../../facts/source-file.ts';
import type { Candidate } from './candidate.ts';
import { idiomLines, tally } from './tally.ts';

export function findContextManagers(file: SourceFile): Candidate[] {
  const disposers = file.functions.filter(
    ({ name, abstract }) => /^\[Symbol\.(asyncD|d)ispose]$/.test(name) && !abstract,
  );
  // Something is set up, the caller's function runs, and a `finally` undoes it.
  const wrappers = file.functions.filter((fn) =>
    fn.calls.some(
      ({ path, cleanedUp, line }) =>
        cleanedUp &&
        parameterPaths(fn).includes(path) &&
        [...fn.calls, ...fn.assignments].some((site) => !site.cleanedUp && site.line <= line),
    ),
  );
  const native = [...idiomLines(file, 'using'), ...disposers.map(({ header }) => header.start)];
  return tally(file, [...native, ...wrappers.map(({ header }) => header.start)], {
    'bounded-lifetime': true,
    'release-is-certain': true,
    'language-support': native.length > 0,
  });
}
