import type { Decision } from './decision.ts';
import { normalKey } from './decisions-file.ts';

export interface Edge {
  from: Decision;
  relation: string;
  to: Decision;
}

/** The links whose both ends are known. */
export function edgesAmong(decisions: readonly Decision[]): Edge[] {
  const byKey = new Map(decisions.map((decision) => [normalKey(decision.key), decision]));
  return decisions.flatMap((from) =>
    from.links.flatMap(({ to: key, relation }) => {
      const to = byKey.get(normalKey(key));
      return to ? [{ from, relation, to }] : [];
    }),
  );
}

/** The links that can be followed from a decision, either way, nearest first. `reached` is the end that each adds, if any. */
export function edgesAround(
  start: Decision,
  decisions: readonly Decision[],
  most: number,
): (Edge & { reached?: Decision })[] {
  const unseen = new Set(edgesAmong(decisions));
  const known = new Set([start]);
  const found: ReturnType<typeof edgesAround> = [];
  for (const decision of known) {
    for (const edge of unseen) {
      if ((edge.from !== decision && edge.to !== decision) || found.length >= most) continue;
      const other = edge.from === decision ? edge.to : edge.from;
      found.push({ ...edge, reached: known.has(other) ? undefined : other });
      unseen.delete(edge);
      known.add(other);
    }
  }
  return found;
}
