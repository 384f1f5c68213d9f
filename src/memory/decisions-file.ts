import { z } from 'zod';
import { signatures } from '../rules/signatures.ts';
import { InputError } from '../source/problem.ts';
import { clip, unknownName } from '../source/wording.ts';
import { globValue, listOf, mapOf, oneOf, parseYaml, textValue, type Parsed } from '../source/yaml-file.ts';
import { readDate } from './dates.ts';
import {
  defaultEnforcement,
  ENFORCEMENTS,
  hasMatcher,
  KINDS,
  STATED_CERTAINTY,
  STATUSES,
  type Decision,
} from './decision.ts';
import { termsOf } from './revisit/condition.ts';
import { parseCondition } from './revisit/parse.ts';

export const DECISIONS_PATHS = ['.github/decisions.yml', '.github/decisions.yaml'] as const;
const FORMAT_VERSION = 1;

export const KEY_RULE = 'A key is up to 100 letters, digits, dots, dashes and underscores, with no spaces.';

export function isKey(text: string): boolean {
  return /^[\p{L}\d][\p{L}\d._-]{0,99}$/u.test(text);
}

/** Keys are typed in comments, where letter case is not to be relied on. */
export function normalKey(text: string): string {
  return text.normalize().toLowerCase();
}

const key = textValue.refine((text) => isKey(text.normalize()), KEY_RULE);
const globs = listOf(globValue).optional();

function idsOf(kind: 'patterns' | 'smells') {
  const id = textValue
    .transform((text) => text.toLowerCase())
    .superRefine((text, context) => {
      const ids = [...signatures()[kind].keys()];
      if (!ids.includes(text))
        context.addIssue({ code: 'custom', message: unknownName(kind.slice(0, -1), text, ids) });
    });
  return listOf(id).optional();
}

const date = textValue.superRefine((text, context) => {
  const { day, fault = 'write it as YYYY-MM-DD or YYYY-MM' } = readDate(text) ?? {};
  if (!day) context.addIssue({ code: 'custom', message: `\`${clip(text, 40)}\` is not a date: ${fault}.` });
});

const webAddress = textValue.refine(
  (text) => /^https?:\/\//i.test(text) && URL.canParse(text),
  'Expected an http or https address.',
);

const entrySchema = mapOf({
  key,
  kind: oneOf(KINDS).default('rejection'),
  status: oneOf(STATUSES).default('active'),
  why: textValue,
  approach: textValue.optional(),
  instead: textValue.optional(),
  decided: date.optional(),
  decided_by: textValue.optional(),
  enforce: oneOf(ENFORCEMENTS).optional(),
  certainty: z.number().min(0).max(1).default(STATED_CERTAINTY),
  revisit_when: textValue.optional(),
  match: mapOf(
    {
      packages: globs,
      patterns: idsOf('patterns'),
      smells: idsOf('smells'),
      files: globs,
      paths: globs,
      except: globs,
    },
    'matcher',
  ).default({}),
  links: listOf(mapOf({ to: key, relation: textValue })).default([]),
  resources: listOf(mapOf({ name: textValue, url: webAddress.optional() })).default([]),
}).superRefine(({ revisit_when: condition, decided, enforce, match }, context) => {
  const refuse = (path: string, message: string): void =>
    context.addIssue({ code: 'custom', path: [path], message });
  if (enforce === 'block' && !hasMatcher(match))
    refuse('enforce', 'To block, a decision needs something under `match` besides `paths` and `except`.');
  try {
    const span =
      condition === undefined
        ? undefined
        : termsOf(parseCondition(condition)).find(({ kind }) => kind === 'span');
    if (span && decided === undefined)
      refuse('revisit_when', `\`${span.text}\` counts from \`decided\`, which is missing.`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refuse('revisit_when', error.message);
  }
});

const fileSchema = mapOf({
  version: z.literal(FORMAT_VERSION, `Only version ${FORMAT_VERSION} of this format can be read.`).optional(),
  decisions: z
    .array(entrySchema)
    .default([])
    .superRefine((entries, context) => {
      const seen = new Set<string>();
      entries.forEach((entry, index) => {
        if (seen.has(normalKey(entry.key))) {
          context.addIssue({
            code: 'custom',
            path: [index, 'key'],
            message: `\`${entry.key}\` is the key of an earlier decision.`,
          });
        }
        seen.add(normalKey(entry.key));
      });
    }),
});

export function parseDecisions(path: string, text: string): Parsed<Decision[]> {
  const { value, problems } = parseYaml(path, text, fileSchema);
  if (problems) return { problems };
  return {
    value: value.decisions.map((entry) => ({
      ...entry,
      enforce: entry.enforce ?? defaultEnforcement(entry.kind, entry.match),
      source: { type: 'file', path },
    })),
  };
}
