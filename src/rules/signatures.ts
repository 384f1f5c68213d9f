import { readdirSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import { decode } from '../source/decode.ts';
import { once } from '../source/lists.ts';
import { shippedPath } from '../source/package-root.ts';
import { describeProblem, InputError } from '../source/problem.ts';
import { mapOf, parseYaml } from '../source/yaml-file.ts';

export const CRITERIA = [
  'correctness',
  'testability',
  'single_responsibility',
  'open_closed',
  'documentation',
] as const;
export const LEVELS = ['low', 'medium', 'high'] as const;
export const PATTERN_CATEGORIES = [
  'creational',
  'structural',
  'behavioral',
  'architectural',
  'coding',
  'workflow',
] as const;
export const SMELL_CATEGORIES = [
  'oo-abuser',
  'bloater',
  'change-preventer',
  'dispensable',
  'coupler',
  'stack',
] as const;

export type Criterion = (typeof CRITERIA)[number];
export type Level = (typeof LEVELS)[number];

const id = z.string().regex(/^[a-z]+(-[a-z]+)*$/, 'Expected a kebab-case id.');
const texts = z.array(z.string());
// An example of several files starts each with `// file: <path>`.
const examples = mapOf({ match: texts.min(1), miss: texts.min(1) });

const checksSchema = z.record(
  id,
  mapOf({
    criterion: z.enum(CRITERIA),
    cost: z.int().min(1).max(10),
    issue: z.string(),
    remedy: z.string(),
    anti_pattern: z.boolean().default(false),
  }),
);

const patternSchema = mapOf({
  id,
  name: z.string(),
  category: z.enum(PATTERN_CATEGORIES),
  difficulty: z.int().min(1).max(4).optional(),
  frequency: z.enum(LEVELS).optional(),
  intent: z.string(),
  use_when: texts,
  avoid_when: texts,
  benefits: texts,
  trade_offs: texts,
  mistakes: texts,
  related: z.array(id),
  threshold: z.number().min(0.6).max(0.7),
  /** So ordinary that a review does not mention it. */
  everyday: z.boolean().default(false),
  /** Words of a conventional name. The first is the pattern's own. */
  names: texts,
  /** The look-alikes that are the better name for code that fits both. */
  yields_to: z.array(id).default([]),
  forms: z.record(id, z.record(id, z.number().positive())),
  checks: checksSchema.default({}),
  examples,
});

const smellSchema = mapOf({
  id,
  name: z.string(),
  category: z.enum(SMELL_CATEGORIES),
  severity: z.enum(LEVELS),
  fires_on: z.string(),
  spares: texts,
  threshold: z.int().min(0),
  limits: z.record(z.string(), z.number()).default({}),
  words: z.record(z.string(), texts).default({}),
  why: z.string(),
  refactoring: z.string(),
  patterns: z.array(id),
  /** The pattern that the refactoring brings in. If the team has rejected it, other advice is given. */
  leads_to: id.optional(),
  /** What `/patterns introduce` takes to make the refactoring. */
  introduce: id.optional(),
  /** Where a sure finding goes. A rule that is not right often enough in practice has `annotation`. */
  placement: z.enum(['inline', 'annotation']),
  before: z.string(),
  after: z.string(),
  advice: z.string(),
  stack_advice: z.record(id, z.string()).default({}),
  cases: z
    .record(id, mapOf({ refactoring: z.string(), advice: z.string(), before: z.string(), after: z.string() }))
    .default({}),
  stack_after: z.record(id, z.string()).default({}),
  effort: z.enum(LEVELS),
  examples,
});

const nativeSchema = mapOf({
  form: z.string(),
  since: z.string().optional(),
  /** Where a hand-written instance has passed it over: anywhere in the package, in files that use the stack, or nowhere. */
  covers: z.enum(['package', 'file', 'none']).default('file'),
  instances: z
    .array(
      mapOf({
        type: z.enum(['native', 'library']),
        from: z.string(),
        how: z.enum(['decorator', 'new', 'call', 'extends', 'uses']),
        injects: z.boolean().default(false),
        /** For `uses`: what the call has to be made on. */
        on: texts.optional(),
        names: texts,
        option: z.string().optional(),
      }),
    )
    .default([]),
});

const stackSchema = mapOf({
  id,
  name: z.string(),
  rank: z.int(),
  packages: texts,
  config_files: texts.default([]),
  extensions: texts.default([]),
  native: z.record(id, nativeSchema).default({}),
});

export type Checks = z.infer<typeof checksSchema>;
export type PatternSignature = z.infer<typeof patternSchema>;
export type SmellSignature = z.infer<typeof smellSchema>;
export type StackSignature = z.infer<typeof stackSchema>;
export type NativeForm = z.infer<typeof nativeSchema>;

export interface Signatures {
  patterns: ReadonlyMap<string, PatternSignature>;
  smells: ReadonlyMap<string, SmellSignature>;
  /** In the order in which they are taken for a package's primary stack. */
  stacks: readonly StackSignature[];
  /** The evaluation checks that apply to every pattern. */
  checks: Checks;
}

export function readSignature<T>(path: string, schema: z.ZodType<T>): T {
  const file = `signatures/${path}`;
  const { value, problems } = parseYaml(file, decode(readFileSync(shippedPath(file))), schema);
  if (problems) throw new InputError(problems.map(describeProblem).join('\n'));
  return value;
}

export function readFolder<T extends { id: string }>(folder: string, schema: z.ZodType<T>): Map<string, T> {
  const names = readdirSync(shippedPath(`signatures/${folder}`)).filter((name) => name.endsWith('.yaml'));
  return new Map(
    names
      .sort()
      .map((name) => readSignature(`${folder}/${name}`, schema))
      .map((entry) => [entry.id, entry]),
  );
}

const patterns = once(() => readFolder('patterns', patternSchema));

export const signatures = once((): Signatures => ({
  // Half of the YAML, which a search for smells never needs.
  get patterns() {
    return patterns();
  },
  smells: readFolder('smells', smellSchema),
  stacks: [...readFolder('stacks', stackSchema).values()].sort((a, b) => a.rank - b.rank),
  checks: readSignature('checks.yaml', checksSchema),
}));

/** An entry that a rule's code relies on. Its absence is a fault in the shipped signatures. */
export function required<T>(entry: T | undefined, name: string): T {
  if (entry === undefined) throw new Error(`signatures/ has no entry for ${name}`);
  return entry;
}

/** Fills `{name}` gaps. The values come from reviewed code, and are never read as gaps themselves. */
export function fill(template: string, values: Readonly<Record<string, string | undefined>>): string {
  return template.replace(/\{(\w+)}/g, (gap, name: string) => values[name] ?? gap);
}

export function rankOf(level: Level): number {
  return LEVELS.indexOf(level);
}
