import type { Smell } from '../rules/detect-smells.ts';
import type { Skipped } from '../source/snapshot.ts';
import type { Item, Line } from './document.ts';

// What a review and a survey say alike.

export function refactoringLine({ refactoring, advice }: Smell): Line {
  return [{ strong: `${refactoring}.` }, ' ', advice];
}

export function skippedItems(skipped: readonly Skipped[], mapPath: (path: string) => string): Item[] {
  return skipped.map(({ file, reason }) => ({ line: [{ code: mapPath(file) }, ': ', reason] }));
}
