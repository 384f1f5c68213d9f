import { detectPatterns, type PatternInstance } from '../../rules/detect-patterns.ts';
import type { PatternSignature } from '../../rules/signatures.ts';
import { headPaths } from '../../source/change.ts';
import { unique } from '../../source/lists.ts';
import type { Config } from '../config.ts';
import type { Sides } from '../sides.ts';
import type { Citation } from './citations.ts';

/** A pattern that the text names, held against the code. */
export interface Claim {
  pattern: PatternSignature;
  /** The text says that the change uses it, and does not merely mention it. */
  isClaim: boolean;
  instance?: PatternInstance;
  /** Where there is no instance, a related pattern that the changed code does hold. */
  lookAlike?: PatternInstance;
}

/** A change uses an instance that it has a part in, or one in a file that it imports. */
export function checkClaims(
  citations: readonly Citation[],
  { change, head }: Sides,
  config: Config,
): Claim[] {
  const named = citations.flatMap(({ pattern, isClaim = false }) => (pattern ? [{ pattern, isClaim }] : []));
  const changed = headPaths(change).flatMap((path) => head.project.files.get(path) ?? []);
  if (named.length === 0 || changed.length === 0) return [];
  const touched = new Set(headPaths(change));
  const imported = new Set(changed.flatMap((file) => head.project.importsOf(file)).map(({ path }) => path));
  const instances = unique([...changed, ...changed.flatMap((file) => head.project.neighbours(file))]).flatMap(
    (file) => detectPatterns(file, head.project, config.signatures),
  );
  const own = instances.filter((instance) =>
    [instance, ...instance.roles].some(({ file }) => touched.has(file)),
  );
  const used = [...own, ...instances.filter(({ file }) => imported.has(file))];
  return named.flatMap(({ pattern, isClaim }): Claim[] => {
    const instance = used.find((candidate) => candidate.pattern === pattern.id);
    if (instance) return [{ pattern, isClaim, instance }];
    // It may be in the part that could not be read.
    if (!isClaim || head.skipped.length + head.unindexed > 0) return [];
    return [{ pattern, isClaim, lookAlike: own.find((other) => pattern.related.includes(other.pattern)) }];
  });
}
