import type { Breach } from '../memory/breaches.ts';
import type { Matcher } from '../memory/decision.ts';
import { signatures } from '../rules/signatures.ts';
import type { Config } from './config.ts';
import { tracePatterns } from './pattern-changes.ts';
import { comparableFiles, type Sides } from './sides.ts';
import { traceSmells } from './smell-changes.ts';

export function namesDesigns({ patterns = [], smells = [] }: Matcher): boolean {
  return patterns.length + smells.length > 0;
}

/**
 * The patterns and smells that a change adds and a matcher names. Only thresholds are taken from the config:
 * `ignore`, `off` and `patterns-ignore` silence advice, never a decision.
 */
export function findAddedDesigns(sides: Sides, matchers: readonly Matcher[], config: Config): Breach[] {
  const files = comparableFiles(sides, () => false);
  const patterns = new Set(matchers.flatMap((match) => match.patterns ?? []));
  const smells = new Set(matchers.flatMap((match) => match.smells ?? []));
  const rules = Object.fromEntries(
    [...signatures().smells.keys()].map((id) => [id, { ...config.rules[id], off: !smells.has(id) }]),
  );

  const instances =
    patterns.size === 0
      ? []
      : tracePatterns(sides, files, { ...config, ignore: [] }, ({ id }) => patterns.has(id));
  const sightings =
    smells.size === 0 ? [] : traceSmells(sides, files, { rules, rejectionOf: () => undefined }).traced;
  return [
    ...instances.flatMap(({ instance: { file, span, pattern }, earlier }): Breach[] =>
      earlier ? [] : [{ how: 'pattern', name: pattern, file, line: span.start }],
    ),
    ...sightings.flatMap(({ smell: { file, span, anchors, rule }, isIntroduced }): Breach[] =>
      isIntroduced ? [{ how: 'smell', name: rule, file, line: (anchors[0] ?? span).start }] : [],
    ),
  ];
}
