import { paragraph } from '../report/document.ts';
import {
  nativeFormsOf,
  patternExplanation,
  smellExplanation,
  workflowExplanation,
} from '../report/explanation.ts';
import { knownPatterns, type Config } from '../review/config.ts';
import { signatures } from '../rules/signatures.ts';
import { workflowSignatures } from '../rules/workflows.ts';
import { groupBy } from '../source/lists.ts';
import { nameList } from '../source/wording.ts';
import type { AnalysisResult } from './analysis.ts';
import { unquote } from './arguments.ts';
import { choice } from './choice.ts';
import type { Verb } from './verb.ts';

const PATTERN_FIELDS =
  'id name category intent use_when avoid_when benefits trade_offs mistakes related difficulty frequency';
const SMELL_FIELDS = 'id name category severity threshold fires_on spares why refactoring patterns';

function pick(signature: object, fields: string): object {
  return Object.fromEntries(Object.entries(signature).filter(([name]) => fields.split(' ').includes(name)));
}

/** Explains a pattern or a smell. With no name, lists them all. */
export function explanation(typed: string, config: Config): AnalysisResult {
  const patterns = knownPatterns(config);
  const { smells } = signatures();
  const workflows = workflowSignatures();
  const ids = [...patterns.keys(), ...smells.keys(), ...workflows.keys()];
  const id = choice('pattern or smell', typed || undefined, ids) ?? '';
  const [pattern, smell, workflow] = [patterns.get(id), smells.get(id), workflows.get(id)];
  if (pattern)
    return {
      blocks: patternExplanation(pattern),
      json: () => ({ kind: 'pattern', ...pick(pattern, PATTERN_FIELDS), native_forms: nativeFormsOf(id) }),
    };
  if (smell)
    return { blocks: smellExplanation(smell), json: () => ({ kind: 'smell', ...pick(smell, SMELL_FIELDS) }) };
  if (workflow)
    return {
      blocks: workflowExplanation(workflow),
      json: () => ({ kind: 'pattern', category: 'workflow', ...workflow }),
    };
  const steps = [...workflows.keys()].map((name) => ({ id: name, category: 'workflow' }));
  const groups = [
    ...groupBy([...patterns.values(), ...steps, ...smells.values()], ({ category }) => category),
  ];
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
    json: () => ({
      patterns: [...patterns.keys()],
      smells: [...smells.keys()],
      workflows: [...workflows.keys()],
    }),
  };
}

export const explain: Verb = {
  name: 'explain',
  usage: '<pattern or smell>',
  summary: 'Say what it is, when it fits and how it is recognised',
  access: 'author',
  run: async (text, context) => ({ blocks: explanation(unquote(text), await context.config()).blocks }),
};
