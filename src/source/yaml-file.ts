import {
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type Document,
  type YAMLError,
} from 'yaml';
import { z } from 'zod';
import { isBinary } from './decode.ts';
import { globFault } from './globs.ts';
import { messageOf, type Problem } from './problem.ts';
import { clip, nameList, unknownName } from './wording.ts';

export type Parsed<T> = { value: T; problems?: undefined } | { value?: undefined; problems: Problem[] };

const MAX_PROBLEMS = 20;
// Aliases that expand into aliases can turn a small file into gigabytes.
const MAX_ALIAS_EXPANSIONS = 1000;

/** Reads YAML against a schema. Each problem names its line, its key and its cause. */
export function parseYaml<T>(file: string, text: string, schema: z.ZodType<T>): Parsed<T> {
  const refuse = (line: number, message: string): Parsed<T> => ({ problems: [{ file, line, message }] });
  if (isBinary(text)) return refuse(1, 'This is a binary file, not YAML.');

  const lineCounter = new LineCounter();
  let document: Document;
  let data: unknown;
  try {
    // Text pasted from a web page or a chat often has no-break spaces where YAML needs plain ones.
    const source = text.replaceAll('\u00a0', ' ');
    document = parseDocument(source, { lineCounter, merge: true, prettyErrors: false, logLevel: 'error' });
    const [error] = document.errors;
    if (error) {
      return refuse(lineCounter.linePos(error.pos[0]).line, describeSyntaxError(error));
    }
    data = document.toJS({ maxAliasCount: MAX_ALIAS_EXPANSIONS });
  } catch (error) {
    const cause = messageOf(error);
    const alias = /^Unresolved alias.*: (.+)$/.exec(cause)?.[1];
    if (alias === undefined) return refuse(1, `Invalid YAML: ${clip(cause, 200)}.`);
    const { line } = lineCounter.linePos(Math.max(0, text.indexOf(`*${alias}`)));
    return refuse(line, `Invalid YAML: \`*${clip(alias, 60)}\` is read as an alias. Put a glob in quotes.`);
  }

  const result = schema.safeParse(data ?? {}, { error: describeIssue });
  if (result.success) return { value: result.data };
  const problems = result.error.issues.slice(0, MAX_PROBLEMS).map((issue) => ({
    file,
    line: lineCounter.linePos(offsetOf(document, issue.path)).line,
    message: issue.path.length > 0 ? `\`${formatPath(issue.path)}\`: ${issue.message}` : issue.message,
  }));
  return { problems: problems.sort((a, b) => a.line - b.line) };
}

function describeSyntaxError({ code, message }: YAMLError): string {
  if (code === 'MULTIPLE_DOCS') return 'Invalid YAML: the file holds more than one document.';
  const needsQuotes =
    code === 'BLOCK_AS_IMPLICIT_KEY' ||
    code === 'BAD_SCALAR_START' ||
    message.startsWith('Block scalar header');
  const hint = needsQuotes
    ? ' Check the indentation, and quote any value that holds `: ` or starts with a sign such as `>` or `@`.'
    : '';
  return `Invalid YAML: ${clip(message, 200)}.${hint}`;
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  array: 'a list',
  object: 'keys with values',
  record: 'keys with values',
  number: 'a number',
  int: 'a whole number',
};

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_type') {
    if (issue.input === undefined) return 'This key is required.';
    return `Expected ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
  }
  if (issue.code !== 'invalid_value') return undefined;
  const choices = issue.values.map(String);
  const typed = typeof issue.input === 'string' ? `${unknownName('value', issue.input, choices)} ` : '';
  return `${typed}The choices are ${nameList(choices, 12)}.`;
}

function formatPath(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${clip(String(step), 60)}`));
  return steps.join('').replace(/^\./, '');
}

/** Where the deepest step of the path that exists begins. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const step of path) {
    const pair = isMap(node) && node.items.find(({ key }) => isScalar(key) && String(key.value) === step);
    const item = isSeq(node) && typeof step === 'number' ? node.items[step] : undefined;
    const start = pair ? pair.key : item;
    if (!isNode(start)) break;
    offset = start.range?.[0] ?? offset;
    node = pair ? pair.value : item;
  }
  return offset;
}

/** A map with known keys. A key left without a value counts as absent; an unknown one gets the nearest. */
export function mapOf<Shape extends z.ZodRawShape>(shape: Shape, what = 'key') {
  const keys = Object.keys(shape);
  return z.preprocess((input, context) => {
    if (typeof input !== 'object' || input === null || Array.isArray(input)) return input;
    for (const key of Object.keys(input).filter((name) => !keys.includes(name))) {
      context.addIssue({ code: 'custom', path: [key], message: unknownName(what, key, keys) });
    }
    return Object.fromEntries(Object.entries(input).filter(([, value]) => value !== null));
  }, z.object(shape));
}

/** A list, or the single item that people write in its place. */
export function listOf<T>(item: z.ZodType<T>) {
  return z.preprocess(
    (input) => (input === undefined || Array.isArray(input) ? input : [input]),
    z.array(item),
  );
}

/** One of some words, in any letter case. */
export function oneOf<const Words extends readonly string[]>(words: Words) {
  return z.preprocess(
    (input) => (typeof input === 'string' ? input.trim().toLowerCase() : input),
    z.enum(words),
  );
}

/** Postgres stores neither NUL nor half a surrogate pair. */
export function storable(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD');
}

/** The same for every text and key in plain data. */
export function storableData<T>(data: T): T {
  if (typeof data === 'string') return storable(data) as T;
  if (Array.isArray(data)) return data.map(storableData) as T;
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [storable(key), storableData(value)]),
  ) as T;
}

/** Text, even where YAML read it as a number. */
export const textValue = z.preprocess(
  (input) => (typeof input === 'number' || typeof input === 'boolean' ? String(input) : input),
  z.string().trim().min(1, 'This must not be empty.').overwrite(storable),
);

/** A number, even in quotes. */
export function numberValue(schema: z.ZodNumber) {
  return z.preprocess(
    (input) => (typeof input === 'string' && /^\d+(\.\d+)?$/.test(input) ? Number(input) : input),
    schema,
  );
}

export const countValue = numberValue(z.int().min(0, 'Expected zero or more.'));

export const globValue = textValue.superRefine((glob, context) => {
  const fault = globFault(glob);
  if (fault) context.addIssue({ code: 'custom', message: `\`${clip(glob, 60)}\` ${fault}.` });
});
