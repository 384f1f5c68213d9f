import { InputError } from '../source/problem.ts';
import { unknownName } from '../source/wording.ts';

export interface Arguments {
  words: string[];
  options: Partial<Record<string, string>>;
}

/** Option names, each with whether it takes a value. */
export type OptionKinds = Readonly<Record<string, 'value' | 'flag'>>;

const TOKEN = /(?:"[^"]*"|`[^`]*`|(?<![\p{L}\d])'[^']*'|\S)+/gu;

function straighten(text: string): string {
  return text.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'");
}

export function unquote(text: string): string {
  const trimmed = text.trim();
  return /^("[^"]*"|'[^']*'|`[^`]*`)$/.test(straighten(trimmed)) ? trimmed.slice(1, -1).trim() : trimmed;
}

/** Splits off the first word, which may be quoted. The rest is left as it was typed. */
export function firstWord(text: string): [word: string, rest: string] {
  const trimmed = text.trim();
  const length = straighten(trimmed).match(TOKEN)?.[0]?.length ?? 0;
  return [unquote(trimmed.slice(0, length)), trimmed.slice(length).trim()];
}

export function reasonIn(text: string): string {
  return unquote(text.replace(/^because\b:?/i, ''));
}

/** Options read `--name=value`, `--name value` or `name:"value"`. Phones turn the two hyphens into a dash. */
export function parseArguments(text: string, kinds: OptionKinds): Arguments {
  const parsed: Arguments = { words: [], options: {} };
  const tokens = [...(straighten(text).match(TOKEN) ?? [])];
  for (let token = tokens.shift(); token !== undefined; token = tokens.shift()) {
    const dashed = /^(?:--|[–—])([\w-]+)(?:=(.*))?$/.exec(token);
    const [, written = '', inline] = dashed ?? /^([a-z]+):(.*)$/i.exec(token) ?? [];
    const name = written.toLowerCase();
    if (!Object.hasOwn(kinds, name)) {
      if (dashed)
        throw new InputError(
          unknownName(
            'option',
            `--${name}`,
            Object.keys(kinds).map((known) => `--${known}`),
          ),
        );
      parsed.words.push(unquote(token));
      continue;
    }
    const value = kinds[name] === 'flag' ? (inline ?? 'true') : inline || tokens.shift();
    if (!value || value.startsWith('--')) throw new InputError(`\`--${name}\` needs a value.`);
    parsed.options[name] = unquote(value);
  }
  return parsed;
}
