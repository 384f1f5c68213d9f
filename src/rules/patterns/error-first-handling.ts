import type { SourceFile } from '../../facts/source-file.ts';
import type { Candidate } from './candidate.ts';
import { idiomLines, tally } from './tally.ts';

export function findErrorFirstHandling(file: SourceFile): Candidate[] {
  const lines = idiomLines(file, 'error-first');
  return tally(file, lines, {
    'error-comes-first': true,
    'checked-before-anything': true,
    repeated: lines.length > 1,
  });
}
