import { stringify } from 'yaml';
import { z } from 'zod';
import { InputError } from '../source/problem.ts';
import { clip } from '../source/wording.ts';
import {
  listOf,
  mapOf,
  numberValue,
  oneOf,
  parseYaml,
  storableData,
  textValue,
  type Parsed,
} from '../source/yaml-file.ts';
import { readDate } from './dates.ts';
import {
  defaultEnforcement,
  ENFORCEMENTS,
  hasMatcher,
  KINDS,
  SOURCES,
  STATED_CERTAINTY,
  STATUSES,
  type Decision,
} from './decision.ts';
import { matcherSchema } from './matcher-schema.ts';
import { termsOf } from './revisit/condition.ts';
import { parseCondition } from './revisit/parse.ts';

const FORMAT_VERSION = 1;

export const KEY_RULE = 'A key is up to 100 letters, digits, dots, dashes and underscores, with no spaces.';

export function isKey(text: string): boolean {
  return /^[\p{L}\d][\p{L}\d._-]{0,99}$/u.test(text);
}

/** Keys are typed in comments, where letter case is not to be relied on. */
export function normalKey(text: string): string {
  return text.normalize().toLowerCase();
}

/** `ADR-012`, `adr12` and `adr-12` name one record. */
export function lookupKey(text: string): string {
  return normalKey(text).replace(/^(adr|proto)-?0*(?=\d)/, '$1-');
}

const key = textValue.refine((text) => isKey(text.normalize()), KEY_RULE);

const date = textValue.superRefine((text, context) => {
  const { day, fault = 'write it as YYYY-MM-DD or YYYY-MM' } = readDate(text) ?? {};
  if (!day) context.addIssue({ code: 'custom', message: `\`${clip(text, 40)}\` is not a date: ${fault}.` });
});

const webAddress = textValue.refine(
  (text) => /^https?:\/\//i.test(text) && URL.canParse(text),
  'Expected an http or https address.',
);

const remarks = { note: textValue.optional(), proposed: z.boolean().optional() };

const historySchema = mapOf({
  at: z.iso.datetime({ offset: true }),
  action: textValue,
  by: textValue,
  entry: z.record(z.string(), z.unknown()),
});

/** One state in a decision's past. */
export type HistoryEntry = z.infer<typeof historySchema>;

export interface Exported {
  decision: Decision;
  history: HistoryEntry[];
}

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
  certainty: numberValue(z.number().min(0).max(1)).default(STATED_CERTAINTY),
  revisit_when: textValue.optional(),
  match: matcherSchema.default({}),
  links: listOf(mapOf({ to: key, relation: textValue, ...remarks })).default([]),
  resources: listOf(
    mapOf({
      name: textValue,
      url: webAddress.optional(),
      path: textValue.optional(),
      type: textValue.optional(),
      ...remarks,
    }),
  ).default([]),
  signal_type: textValue.optional(),
  meta: z.record(z.string(), z.unknown()).transform(storableData).optional(),
  // What `export` adds. Only `import` takes these at their word.
  scope: oneOf(['repository', 'owner']).optional(),
  source: mapOf({ type: oneOf(SOURCES), path: textValue }).optional(),
  history: listOf(historySchema).optional(),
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

/** All that a file says, with each entry's own source, scope and history. */
export function parseExport(path: string, text: string): Parsed<Exported[]> {
  const { value, problems } = parseYaml(path, text, fileSchema);
  if (problems) return { problems };
  return {
    value: value.decisions.map(({ history = [], source = { type: 'file', path }, scope, ...entry }) => ({
      decision: {
        ...entry,
        enforce: entry.enforce ?? defaultEnforcement(entry.kind, entry.match),
        source,
        ...(scope === 'owner' && { scope }),
      },
      history,
    })),
  };
}

/** A repository's own file. Whoever can edit it may not claim another source, or a wider scope. */
export function parseDecisions(path: string, text: string): Parsed<Decision[]> {
  const { value, problems } = parseExport(path, text);
  if (problems) return { problems };
  return {
    value: value.map(({ decision }) => ({ ...decision, scope: undefined, source: { type: 'file', path } })),
  };
}

export function printDecisions(
  entries: readonly (Partial<Decision> & { history?: HistoryEntry[] })[],
): string {
  const isEmpty = (value: unknown): boolean =>
    typeof value === 'object' && value !== null && Object.keys(value).length === 0;
  const decisions = entries.map(({ key: name, kind, status, why, ...rest }) =>
    Object.fromEntries(
      Object.entries({ key: name, kind, status, why, ...rest }).filter(([, value]) => !isEmpty(value)),
    ),
  );
  return stringify({ version: FORMAT_VERSION, decisions }, { aliasDuplicateObjects: false, lineWidth: 110 });
}

/** Refuses what the file would refuse, so that whatever is stored can be exported and read again. */
export function checkDecision(decision: Decision): Decision {
  const issue = entrySchema.safeParse(decision).error?.issues[0];
  if (issue)
    throw new InputError(
      `\`${issue.path.filter((step) => typeof step === 'string').join('.')}\`: ${issue.message}`,
    );
  return decision;
}
