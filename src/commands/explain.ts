import { paragraph } from '../report/document.ts';
import { nativeFormsOf, patternExplanation, smellExplanation } from '../report/explanation.ts';
import { knownPatterns, type Config } from '../review/config.ts';
import { signatures } from '../rules/signatures.ts';
import { groupBy } from '../source/lists.ts';
import { nameList } from '../source/wording.ts';
import type { AnalysisResult } from './analysis.ts';
import { unquote } from './arguments.ts';
import { choice } from './choice.ts';
import type { Verb } from './verb.ts';

/** Explains a pattern or a smell. With no name, lists them all. */
export function explanation(typed: string, config: Config): AnalysisResult {
  const patterns = knownPatterns(config);
  const { smells } = signatures();
  const id = choice('pattern or smell', typed || undefined, [...patterns.keys(), ...smells.keys()]) ?? '';
  const [pattern, smell] = [patterns.get(id), smells.get(id)];
  if (pattern) {
    const {
      name,
      category,
      intent,
      use_when,
      avoid_when,
      benefits,
      trade_offs,
      mistakes,
      related,
      difficulty,
      frequency,
    } = pattern;
    const guidance = {
      intent,
      use_when,
      avoid_when,
      benefits,
      trade_offs,
      mistakes,
      related,
      difficulty,
      frequency,
    };
    return {
      blocks: patternExplanation(pattern),
      json: () => ({ kind: 'pattern', id, name, category, ...guidance, native_forms: nativeFormsOf(id) }),
    };
  }
  if (smell) {
    const { name, category, severity, threshold, fires_on, spares, why, refactoring } = smell;
    return {
      blocks: smellExplanation(smell),
      json: () => ({
        kind: 'smell',
        id,
        name,
        category,
        severity,
        threshold,
        fires_on,
        spares,
        why,
        refactoring,
        patterns: smell.patterns,
      }),
    };
  }
  const groups = [...groupBy([...patterns.values(), ...smells.values()], ({ category }) => category)];
  return {
    blocks: [
      paragraph('Name one of these:'),
      {
        list: groups.map(([category, entries]) => ({
          line: `${category}: ${nameList(
            entries.map((entry) => entry.id),
            100,
          )}`,
        })),
      },
    ],
    json: () => ({ patterns: [...patterns.keys()], smells: [...smells.keys()] }),
  };
}

export const explain: Verb = {
  name: 'explain',
  usage: '<pattern or smell>',
  summary: 'Say what it is, when it fits and how it is recognised',
  access: 'author',
  run: async (text, context) => ({ blocks: explanation(unquote(text), await context.config()).blocks }),
};
