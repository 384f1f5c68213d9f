import type { SourceFile } from '../../facts/source-file.ts';
import type { Candidate } from './candidate.ts';
import { tally } from './tally.ts';

export function findAsyncPatterns(file: SourceFile): Candidate[] {
  const waiting = file.functions.filter(({ idioms }) => idioms.some(({ kind }) => kind === 'await'));
  const calls = waiting.flatMap((fn) => fn.calls);
  return tally(
    file,
    waiting.map(({ header }) => header.start),
    {
      awaits: true,
      'handles-failure': calls.some(({ caught }) => caught),
      'runs-together': calls.some(({ path }) => /^Promise\.(all|allSettled|race|any)$/.test(path)),
      repeated: waiting.length > 1,
    },
  );
}
