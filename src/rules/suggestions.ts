import type { Project } from '../facts/project.ts';
import { groupBy, unique } from '../source/lists.ts';
import { onePerGroup, type Smell } from './detect-smells.ts';
import { LEVELS, rankOf, type Level } from './signatures.ts';

export interface Suggestion {
  smell: Smell;
  priority: Level;
  effort: Level;
  risk: Level;
  benefit: Level;
}

function level(rank: number): Level {
  return LEVELS[Math.max(0, Math.min(rank, LEVELS.length - 1))] ?? 'low';
}

/** Weighs smells against each other, the most pressing first. */
export function prioritise(smells: readonly Smell[], project: Project): Suggestion[] {
  // The same smell over the same names in several files is one problem that has spread.
  const keyOf = ({ rule, traits }: Smell): string => `${rule} ${unique(traits).sort().join()}`;
  const spreads = groupBy(smells, keyOf);
  const suggestions = onePerGroup(smells, (smell) => smell).map((smell) => {
    const files = smell.spread ?? unique(spreads.get(keyOf(smell))?.map(({ file }) => file) ?? []).length;
    const reach = files > 5 ? 2 : files > 1 ? 1 : 0;
    const severity = rankOf(smell.severity);
    const effort = level(rankOf(smell.signature.effort) + (reach === 2 ? 1 : 0));
    return {
      smell,
      priority: level(Math.max(reach, severity)),
      effort,
      risk: level(project.hasTest(smell.file) ? rankOf(effort) - 1 : Math.max(1, rankOf(effort))),
      benefit: level(severity + (reach > 0 ? 1 : 0)),
    };
  });
  return suggestions.sort(
    (a, b) => rankOf(b.priority) - rankOf(a.priority) || worthOf(b.smell) - worthOf(a.smell),
  );
}

/** Impact times feasibility. */
export function worthOf({ severity, signature, confidence }: Smell): number {
  return (
    (rankOf(severity) + 1) * (LEVELS.length - rankOf(signature.effort)) * (confidence === 'high' ? 1 : 0.5)
  );
}
