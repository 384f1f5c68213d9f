import { stemmer } from 'stemmer';
import { z } from 'zod';
import { classOfPath, isSource } from '../source/file-class.ts';
import { once } from '../source/lists.ts';
import { mapOf } from '../source/yaml-file.ts';
import { readFolder } from './signatures.ts';

const [BASE_CONFIDENCE, PER_WORD, MAX_CONFIDENCE] = [0.7, 0.05, 0.95];
const STEPS = ['tests', 'code', 'fix', 'refactor', 'notes'] as const;
type Step = (typeof STEPS)[number];

// What other agents call the same tools.
const TOOL_NAMES: [string, RegExp][] = [
  ['edit', /^(multi|notebook)?_?edit(_file)?$|^(str_replace|apply_patch)/],
  ['write', /^(write|create)(_file)?$/],
  ['read', /^(read|view)(_file)?$/],
  ['grep', /^(grep|glob|search)/],
  ['bash', /^(bash|shell|terminal|run|exec)/],
];

const schema = mapOf({
  id: z.string(),
  name: z.string(),
  intent: z.string(),
  tools: z.array(z.string()),
  context_words: z.array(z.string()),
  commits: z.array(z.enum(STEPS)),
  in_commits: z.string(),
});

export type WorkflowSignature = z.infer<typeof schema>;

export const workflowSignatures = once(() => readFolder('workflows', schema));

export interface Workflow {
  signature: WorkflowSignature;
  confidence: number;
  /** Which of the tool calls or commits make it up, from 0. */
  steps: number[];
}

export interface CommitStep {
  message: string;
  paths: readonly string[];
}

/** The earliest places that hold the wanted steps in order, with anything between them. */
function subsequence<T>(wanted: readonly T[], given: readonly (readonly T[])[]): number[] | undefined {
  const places: number[] = [];
  for (const [at, steps] of given.entries())
    if (places.length < wanted.length && steps.includes(wanted[places.length] as T)) places.push(at);
  return places.length === wanted.length ? places : undefined;
}

function workflowsWhere(
  find: (signature: WorkflowSignature) => number[] | undefined,
  context: string,
): Workflow[] {
  const said = new Set((context.match(/\p{L}+/gu) ?? []).map((word) => stemmer(word)));
  return [...workflowSignatures().values()]
    .flatMap((signature) => {
      const steps = find(signature);
      const agreeing = signature.context_words.filter((word) => said.has(stemmer(word))).length;
      const confidence = Number(Math.min(BASE_CONFIDENCE + agreeing * PER_WORD, MAX_CONFIDENCE).toFixed(2));
      return steps ? [{ signature, confidence, steps }] : [];
    })
    .sort((a, b) => b.confidence - a.confidence);
}

export function workflowsOfTools(tools: readonly string[], context: string): Workflow[] {
  const given = tools.map((tool) => [
    TOOL_NAMES.find(([, names]) => names.test(tool.trim().toLowerCase()))?.[0],
  ]);
  return workflowsWhere(
    (signature) =>
      subsequence(
        signature.tools.map((tool) => tool.toLowerCase()),
        given,
      ),
    context,
  );
}

function stepsOf({ message, paths }: CommitStep, isSafe: (path: string) => boolean): Step[] {
  const subject = message.split('\n', 1)[0] ?? '';
  const code = paths.filter((path) => isSource(path) && classOfPath(path) === 'product');
  const hasTests = paths.some((path) => classOfPath(path) === 'test');
  if (/^(spike|poc|prototype|experiment)\b/i.test(subject)) return ['notes'];
  if (code.length === 0)
    return hasTests ? ['tests'] : paths.some((path) => /\.(mdx?|rst|adoc)$/i.test(path)) ? ['notes'] : [];
  if (/^(fix|bugfix|hotfix|repair)/i.test(subject)) return ['fix'];
  if (/^(refactor|extract|rename|simplify|restructure)/i.test(subject))
    return code.some(isSafe) ? ['refactor'] : [];
  return ['code'];
}

/** `isSafe` says that a file has tests, and that the change as a whole left the existing ones untouched. */
export function workflowsOfCommits(
  commits: readonly CommitStep[],
  context: string,
  isSafe: (path: string) => boolean,
): Workflow[] {
  const given = commits.map((commit) => stepsOf(commit, isSafe));
  // Tests or notes that follow the first code did not lead the way.
  const firstCode = given.findIndex((steps) => steps.includes('code') || steps.includes('fix'));
  return workflowsWhere(({ commits: wanted }) => {
    const places = subsequence(wanted, given);
    return wanted.includes('code') && (places?.[0] ?? 0) > firstCode ? undefined : places;
  }, context);
}
