import { z } from 'zod';
import { PLACEMENTS, type RuleSettings } from '../rules/detect-smells.ts';
import { LEVELS, signatures, type Level, type PatternSignature } from '../rules/signatures.ts';
import { teamSignatureSchema, type TeamSignature } from '../rules/team-signatures.ts';
import { once } from '../source/lists.ts';
import {
  countValue,
  globValue,
  listOf,
  mapOf,
  numberValue,
  oneOf,
  parseYaml,
  textValue,
  type Parsed,
} from '../source/yaml-file.ts';
import type { Overrides } from './modes/mode.ts';

export const CONFIG_PATHS = ['.github/patterns.yml', '.github/patterns.yaml'] as const;

/** Larger reviews run into GitHub's secondary rate limits. */
export const MAX_COMMENTS = 20;
const MAX_EXTENDS = 5;

export interface Config {
  rules: RuleSettings;
  ignore: string[];
  adrPaths: string[];
  failOn: 'decisions' | 'never' | Level;
  maxComments: number;
  modes: Overrides;
  /** In place of the threshold in `signatures/modes.yaml`. */
  divergence?: number;
  watch: string[];
  /** Logins and teams, without the `@`. */
  owners: string[];
  signatures: TeamSignature[];
  /** What the file asks for and does not get. */
  notices: string[];
}

export const DEFAULT_CONFIG: Config = {
  rules: {},
  ignore: [],
  adrPaths: [],
  failOn: 'decisions',
  maxComments: MAX_COMMENTS,
  modes: {},
  watch: [],
  owners: [],
  signatures: [],
  notices: [],
};

/** The built-in patterns and the team's own, by id. */
export function knownPatterns(config: Config): Map<string, PatternSignature> {
  return new Map([
    ...signatures().patterns,
    ...config.signatures.map(({ signature }) => [signature.id, signature] as const),
  ]);
}

/** Takes the comments away from rules that the team keeps waving away, unless the config gives their placement. */
export function withDemotions(config: Config, refused: ReadonlyMap<string, number>): Config {
  const demoted = [...refused].filter(
    ([id]) =>
      signatures().smells.get(id)?.placement === 'inline' &&
      !config.rules[id]?.placement &&
      !config.rules[id]?.off,
  );
  return {
    ...config,
    rules: {
      ...config.rules,
      ...Object.fromEntries(
        demoted.map(([id]) => [id, { ...config.rules[id], placement: 'annotation' as const }]),
      ),
    },
    notices: [
      ...config.notices,
      ...demoted.map(
        ([id, times]) =>
          `\`${id}\` was waved away in ${times} pull requests, so it only annotates here. \`/patterns forget ${id}\` undoes that.`,
      ),
    ],
  };
}

export interface ConfigLocation {
  owner?: string;
  repository: string;
  path: string;
}

/** Reads a file that `_extends` names. `offline` means that other repositories cannot be reached at all. */
export type ExtendsReader = (
  location: ConfigLocation,
) => Promise<{ text: string } | { fault: string } | 'offline'>;

export const OFFLINE: ExtendsReader = () => Promise.resolve('offline');

const EXTENDS = /^(?:([a-z\d][a-z\d-]*)\/)?((?!\.\.?(?::|$))[\w.-]+)(?::((?!.*\.\.)[\w./ -]+\.ya?ml))?$/i;

const ruleSchema = z.preprocess(
  (input, context) => {
    const word = typeof input === 'string' ? input.toLowerCase() : input;
    if (word === 'off' || word === false) return { off: true };
    if (word === 'on' || word === true) return { off: false };
    if (typeof word !== 'object')
      context.addIssue({
        code: 'custom',
        message: 'Expected `off`, or `severity`, `threshold` and `placement` as keys.',
      });
    return input;
  },
  mapOf({
    off: z.boolean().default(false),
    severity: oneOf(LEVELS).optional(),
    threshold: countValue.optional(),
    placement: oneOf(PLACEMENTS).optional(),
  }),
);

const MODE_WORDS = new Map<unknown, string>([
  ['off', 'disable'],
  [false, 'disable'],
  ['on', 'auto'],
  [true, 'auto'],
]);

const modeSchema = z
  .preprocess(
    (input) => MODE_WORDS.get(typeof input === 'string' ? input.toLowerCase() : input) ?? input,
    oneOf(['auto', 'force', 'disable']),
  )
  .optional();

const ownerSchema = textValue
  .refine(
    (text) => /^@?[a-z\d][\w-]*(\/[\w.-]+)?$/i.test(text),
    'Expected a login or a team, such as `acme/platform`.',
  )
  .overwrite((text) => text.replace(/^@/, ''));

const configSchema = once(() => {
  const ids = [...signatures().smells.keys(), ...signatures().patterns.keys()];
  return mapOf({
    _extends: textValue
      .refine(
        (text) => EXTENDS.test(text),
        'Expected `repository`, `owner/repository` or `owner/repository:path.yml`.',
      )
      .optional(),
    rules: mapOf(Object.fromEntries(ids.map((id) => [id, ruleSchema.optional()])), 'rule').default({}),
    ignore: listOf(globValue).default([]),
    fail_on: oneOf(['decisions', 'never', ...LEVELS]).optional(),
    max_comments: countValue.optional(),
    modes: mapOf({
      alert: modeSchema,
      retrospective: modeSchema,
      prospective: modeSchema,
      divergence: numberValue(z.number().min(0).max(1)).optional(),
    }).default({}),
    watch: listOf(globValue).default([]),
    owners: listOf(ownerSchema).optional(),
    adr_paths: listOf(globValue).default([]),
    signatures: listOf(teamSignatureSchema).default([]),
  });
});

/** Reads a config file and those that it extends. Its own settings win; `ignore` lists add up. */
export async function parseConfig(
  file: string,
  text: string,
  readExtended: ExtendsReader,
  trail: string[] = [],
): Promise<Parsed<Config>> {
  const { value, problems } = parseYaml(file, text, configSchema());
  if (problems) return { problems };
  const base =
    value._extends === undefined
      ? { value: DEFAULT_CONFIG }
      : await extend(file, text, value._extends, readExtended, trail);
  if (base.problems) return base;

  const rules = { ...base.value.rules };
  for (const [id, setting] of Object.entries(value.rules)) rules[id] = { ...rules[id], ...setting };
  const { divergence = base.value.divergence, ...modes } = value.modes;
  return {
    value: {
      rules,
      ignore: [...base.value.ignore, ...value.ignore],
      adrPaths: [...base.value.adrPaths, ...value.adr_paths],
      failOn: value.fail_on ?? base.value.failOn,
      maxComments: Math.min(value.max_comments ?? base.value.maxComments, MAX_COMMENTS),
      signatures: [
        ...new Map(
          [...base.value.signatures, ...value.signatures].map((entry) => [entry.signature.id, entry]),
        ).values(),
      ],
      modes: { ...base.value.modes, ...modes },
      divergence,
      watch: [...base.value.watch, ...value.watch],
      owners: value.owners ?? base.value.owners,
      notices: base.value.notices,
    },
  };
}

async function extend(
  file: string,
  text: string,
  target: string,
  read: ExtendsReader,
  trail: string[],
): Promise<Parsed<Config>> {
  const line = text.split('\n').findIndex((row) => /^\W*_extends/.test(row) && !/^\s*#/.test(row)) + 1 || 1;
  const refuse = (cause: string): Parsed<Config> => ({
    problems: [{ file, line, message: `\`_extends\`: \`${target}\` ${cause}.` }],
  });
  if (trail.includes(target)) return refuse('extends itself');
  if (trail.length >= MAX_EXTENDS) return refuse(`is past the limit of ${MAX_EXTENDS} files in a chain`);

  const [, owner, repository = '', path = CONFIG_PATHS[0]] = EXTENDS.exec(target) ?? [];
  const answer = await read({ owner, repository, path });
  if (answer === 'offline') {
    return {
      value: {
        ...DEFAULT_CONFIG,
        notices: [
          `\`${file}\` extends \`${target}\`, which only the app can read. Its settings are not applied.`,
        ],
      },
    };
  }
  if ('fault' in answer) return refuse(answer.fault);
  return parseConfig(`${owner ? `${owner}/` : ''}${repository}:${path}`, answer.text, read, [
    ...trail,
    target,
  ]);
}
