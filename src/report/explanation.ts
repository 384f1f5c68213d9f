import { signatures, type PatternSignature, type SmellSignature } from '../rules/signatures.ts';
import type { WorkflowSignature } from '../rules/workflows.ts';
import { nameList } from '../source/wording.ts';
import { paragraph, present, section, type Block, type Item } from './document.ts';
import { criterionName } from './survey.ts';

function items(lines: readonly string[]): Item[] {
  return lines.map((line) => ({ line }));
}

function example({ match: [code] }: PatternSignature['examples']): Block[] {
  return code === undefined ? [] : [{ folded: 'Example', blocks: [{ listing: code }] }];
}

export function nativeFormsOf(id: string): { stack: string; form: string }[] {
  return signatures().stacks.flatMap(({ name, native }) =>
    native[id] ? [{ stack: name, form: native[id].form }] : [],
  );
}

export function patternExplanation(signature: PatternSignature): Block[] {
  const { id, name, category, intent, difficulty, frequency, related, forms, checks } = signature;
  const facts = present([
    category,
    difficulty !== undefined && `difficulty ${difficulty} of 4`,
    frequency !== undefined && `${frequency} use`,
  ]);
  return [
    paragraph([{ strong: name }, ` (${facts.join(', ')}). `, intent]),
    ...section('Use it when', items(signature.use_when)),
    ...section('Avoid it when', items(signature.avoid_when)),
    ...section('Benefits', items(signature.benefits)),
    ...section('Trade-offs', items(signature.trade_offs)),
    ...section('Common mistakes', items(signature.mistakes)),
    ...section('Native forms', items(nativeFormsOf(id).map(({ stack, form }) => `${stack}: ${form}.`))),
    ...section(
      'Recognised by',
      items(
        Object.entries(forms).map(([form, signals]) => `${form}: ${nameList(Object.keys(signals), 12)}.`),
      ),
    ),
    ...section(
      'Scored on',
      items(
        Object.entries(checks).map(
          ([check, { criterion, cost }]) => `\`${check}\`: ${criterionName(criterion)} −${cost}.`,
        ),
      ),
    ),
    paragraph(related.length > 0 && `Related: ${nameList(related)}.`),
    ...example(signature.examples),
  ];
}

export function smellExplanation(signature: SmellSignature): Block[] {
  const { name, category, severity, threshold, why, refactoring, patterns, spares } = signature;
  return [
    paragraph(
      [
        { strong: name },
        ` (${category}, ${severity} severity, threshold ${threshold}). `,
        signature.fires_on,
      ],
      why,
    ),
    paragraph([
      { strong: 'Remedy:' },
      ` ${refactoring}.`,
      patterns.length > 0 ? ` See also ${nameList(patterns)}.` : '',
    ]),
    ...section('Not reported', items(spares)),
    ...example(signature.examples),
  ];
}

export function workflowExplanation({
  name,
  intent,
  tools,
  in_commits: inCommits,
}: WorkflowSignature): Block[] {
  return [
    paragraph([{ strong: name }, ' (workflow). ', intent]),
    ...section(
      'Recognised by',
      items([inCommits, `An agent's tool calls, in this order: ${tools.join(', ')}.`]),
    ),
  ];
}
