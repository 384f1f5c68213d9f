import { format, resolveConfig } from 'prettier';
import { criterionName } from '../src/report/survey.ts';
import { signatures } from '../src/rules/signatures.ts';
import { workflowSignatures } from '../src/rules/workflows.ts';
import { shippedPath } from '../src/source/package-root.ts';

export const REFERENCE_PATH = shippedPath('docs/rules.md');

const INTRODUCTION = `<!-- Written from signatures/ by \`npm run docs\`. -->

# Rules

## How patterns are judged

A pattern is recognised by structure: who holds, creates and delegates to what, across files. Confidence is the share of
its form's signal weight that matched, plus 0.15 for a conventional name and 0.10 for evidence from types. An instance
needs two signals and its pattern's threshold, so a name alone is never enough. It then loses 0.20 if the stack's native
form was passed over and 0.30 for an anti-pattern, and is still reported. High confidence starts at 0.85, and medium at
0.55.

One piece of code gets one name. A state is replaced by its own states, and a strategy by the client. A decorator wraps
its own interface and adds; a proxy guards or defers; an adapter changes the interface; a facade fronts several parts; a
bridge has two hierarchies. Where code fits two and its author has named it after one, that one stands. Coding patterns
are counted, not scored.

A hand-written instance starts with 10 points on each of five criteria, and loses the listed points for each check that
it fails. The overall score is their mean: 9 and up is exemplary, 7 good, 5 acceptable and 3 poor. These checks apply to
every pattern:`;

const PRIORITIES = `A suggestion's priority is its severity, raised to medium when the same smell over the same names is in 2 to 5
files, and to high in more. Its risk is lower when the file has a test of the same name.`;

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const neutral = (text) => text.replace(/`[^`]*\{name}[^`]*`|\{name}/g, '…').replace(/`\{symbol}`/g, 'It');
const code = (example) => `\`\`\`ts\n${example.trim()}\n\`\`\``;
const examples = ({ match, miss }) =>
  `<details><summary>Examples</summary>\n\nFound:\n\n${code(match[0])}\n\nNot found:\n\n${code(miss[0])}\n\n</details>`;

function checksTable(checks) {
  const rows = Object.entries(checks).map(([id, { criterion, cost, issue }]) => [
    `\`${id}\``,
    `${criterionName(criterion)} −${cost}`,
    neutral(issue),
  ]);
  return rows.length > 0 ? table(['Check', 'Cost', 'Finding'], rows) : '';
}

function patternEntry({
  id,
  category,
  intent,
  use_when: use,
  avoid_when: avoid,
  forms,
  checks,
  examples: shown,
}) {
  const facts = `- Use it when: ${use.join(' ')}\n- Avoid it when: ${avoid.join(' ')}\n- Category: ${category}. Forms: ${Object.keys(forms).join(', ')}.`;
  return [`### ${id}`, intent, facts, checksTable(checks), examples(shown)];
}

function smellEntry({
  id,
  category,
  severity,
  threshold,
  fires_on: firesOn,
  spares,
  why,
  refactoring,
  placement,
  examples: shown,
}) {
  const facts = `- Category: ${category}. Severity: ${severity}. Threshold: ${threshold}. Placement: ${placement}.\n- Refactoring: ${refactoring}.`;
  return [
    `### ${id}`,
    `${firesOn} ${why}`,
    `${facts}\n- Not reported:\n${spares.map((line) => `  - ${line}`).join('\n')}`,
    examples(shown),
  ];
}

export async function ruleReference() {
  const { patterns, smells, stacks, checks } = signatures();
  const stackRows = stacks.map(({ name, native }) => [
    name,
    Object.entries(native)
      .map(([pattern, { form }]) => `${pattern}: ${form}`)
      .join('; '),
  ]);
  const parts = [
    ...[INTRODUCTION, checksTable(checks)],
    ...['## Patterns', ...[...patterns.values()].flatMap(patternEntry)],
    '## Workflows',
    'Each is a run of steps, with anything between them. Confidence is 0.70, plus 0.05 for each context word that is said, up to 0.95.',
    table(
      ['Id', 'In commits', 'In tool calls', 'Context words'],
      [...workflowSignatures().values()].map((entry) => [
        `\`${entry.id}\``,
        entry.in_commits,
        entry.tools.join(', '),
        entry.context_words.join(', '),
      ]),
    ),
    ...['## Smells', PRIORITIES, ...[...smells.values()].flatMap(smellEntry)],
    '## Stacks',
    'Each package of a repository has its own. Confidence is high with a dependency and a config file, medium with one of them, and low from file extensions alone.',
    table(['Stack', 'Native forms'], stackRows),
  ];
  return format(parts.join('\n\n'), { ...(await resolveConfig(REFERENCE_PATH)), parser: 'markdown' });
}
