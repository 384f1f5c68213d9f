import { groupBy, overlap } from '../source/lists.ts';

// How alike the traits of two findings under different names must be for one to continue the other.
const MIN_LIKENESS = 0.6;
// Likeness compares every leftover with every other.
const MAX_LIKENESS_PAIRS = 1_000_000;

export interface Identity {
  rule: string;
  /** The path at the base. */
  path: string;
  symbol: string;
  evidence: string;
  traits: readonly string[];
}

/**
 * Finds for each head item the base item that it continues: in place, then moved to another file, then renamed.
 * Each base item is continued once at most, so a copy counts as new.
 */
export function pairUp<T>(base: Map<T, Identity>, head: Map<T, Identity>): Map<T, T> {
  const pairs = new Map<T, T>();
  const free = new Map(base);
  const pair = (item: T, earlier: T): void => {
    pairs.set(item, earlier);
    free.delete(earlier);
  };

  function pairBy(keyOf: (identity: Identity) => unknown[]): void {
    const waiting = groupBy(free, ([, identity]) => JSON.stringify(keyOf(identity)));
    for (const [item, identity] of head) {
      const earlier = pairs.has(item) ? undefined : waiting.get(JSON.stringify(keyOf(identity)))?.shift();
      if (earlier) pair(item, earlier[0]);
    }
  }
  pairBy(({ rule, path, symbol, evidence, traits }) => [rule, path, symbol, evidence, traits]);
  pairBy(({ rule, path, symbol, evidence }) => [rule, path, symbol, evidence]);
  pairBy(({ rule, symbol, evidence, traits }) => [rule, symbol, evidence, traits]);

  const unpaired = [...head].filter(([item]) => !pairs.has(item));
  if (unpaired.length * free.size > MAX_LIKENESS_PAIRS) {
    pairBy(({ rule, traits }) => [rule, traits]);
    return pairs;
  }
  const scored = unpaired.flatMap(([item, identity]) =>
    [...free]
      .map(([earlier, other]) => ({ item, earlier, score: likeness(identity, other) }))
      .filter(({ score }) => score >= MIN_LIKENESS),
  );
  for (const { item, earlier } of scored.sort((a, b) => b.score - a.score)) {
    if (!pairs.has(item) && free.has(earlier)) pair(item, earlier);
  }
  return pairs;
}

function likeness(a: Identity, b: Identity): number {
  if (a.rule !== b.rule) return 0;
  const ownName = ({ symbol }: Identity): string => symbol.slice(symbol.lastIndexOf('.') + 1);
  const sharesName = ownName(a) !== '' && ownName(a) === ownName(b);
  return overlap(new Set(a.traits), new Set(b.traits)) + (sharesName ? 0.3 : 0);
}
