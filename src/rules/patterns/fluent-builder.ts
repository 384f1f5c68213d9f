import type { SourceFile } from '../../facts/source-file.ts';
import { isChainable } from './builder.ts';
import type { Candidate } from './candidate.ts';
import { actorsIn } from './family.ts';
import { tally } from './tally.ts';

export function findFluentBuilders(file: SourceFile): Candidate[] {
  const chains = actorsIn(file)
    .map(({ members }) => members.filter(isChainable))
    .filter(({ length }) => length > 1)
    .flat();
  return tally(
    file,
    chains.map(({ header }) => header.start),
    { 'returns-itself': true, 'several-links': true, 'long-chain': chains.length > 3 },
  );
}
