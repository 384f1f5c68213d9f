import { ENFORCEMENTS, KINDS, type Decision, type Matcher } from '../memory/decision.ts';
import { parseCondition } from '../memory/revisit/parse.ts';
import { InputError } from '../source/problem.ts';
import { parseArguments, unquote } from './arguments.ts';
import { choice } from './choice.ts';

const LISTS = ['packages', 'files', 'patterns', 'smells', 'paths', 'except'] as const;
const NAMES = [...LISTS, 'code', 'text', 'key', 'kind', 'enforce', 'scope', 'why', 'instead'];
const VALUE = String.raw`(?:["“][^"”]*["”]|\x60[^\x60]*\x60|'[^']*'|\S+)`;
const OPTION = new RegExp(
  String.raw`(?:^|\s)(?:(?:--|[–—])(?:${NAMES.join('|')})[= ]\s*|(?:${NAMES.join('|')}):(?=["“]))${VALUE}`,
  'gi',
);
// "instead of" and a closing "instead" are part of the reason.
const INSTEAD = /\s+instead[:,]?\s+(?!of\b)(?=[^\s.])/i;
const REVISIT = /\s+revisit[ _-]when\b:?\s*/i;

/** What someone has typed about a decision. Each part that is absent was not said. */
export interface Statement {
  subject: string;
  fields: Partial<Pick<Decision, 'key' | 'kind' | 'enforce' | 'why' | 'instead' | 'revisit_when'>>;
  scope?: 'repository' | 'owner';
  match: Matcher;
}

function cut(text: string, separator: RegExp): [before: string, after?: string] {
  const match = separator.exec(text);
  const tidy = (part: string): string => unquote(part.trim().replace(/[,;]$/, ''));
  return match
    ? [tidy(text.slice(0, match.index)), tidy(text.slice(match.index + match[0].length))]
    : [tidy(text)];
}

function given<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

/** `<subject> [because <why>] [instead <what>] [revisit when <condition>]`, with options anywhere. */
export function parseStatement(text: string): Statement {
  const { options } = parseArguments(
    (text.match(OPTION) ?? []).join(' '),
    Object.fromEntries(NAMES.map((name) => [name, 'value'])),
  );
  const [beforeRevisit, afterRevisit] = cut(` ${text.replace(OPTION, '')}`, REVISIT);
  const [claim, earlyInstead] = cut(` ${beforeRevisit}`, INSTEAD);
  const [condition, lateInstead] = afterRevisit === undefined ? [] : cut(afterRevisit, INSTEAD);
  const [subject, why] = cut(claim, /(?:^|\s+)because\b:?/i);
  if (why === '') throw new InputError('The reason after `because` is missing.');
  if (condition !== undefined) parseCondition(condition);

  const lists = LISTS.map(
    (name) => [name, options[name]?.split(/[\s,]+(?![^{]*})/).filter(Boolean)] as const,
  );
  return {
    subject,
    fields: given({
      ...{
        key: options.key,
        kind: choice('kind', options.kind, KINDS),
        enforce: choice('enforcement', options.enforce, ENFORCEMENTS),
      },
      ...{
        why: why ?? options.why,
        instead: earlyInstead ?? lateInstead ?? options.instead,
        revisit_when: condition,
      },
    }),
    scope: choice('scope', options.scope, ['repository', 'owner'] as const),
    match: given({
      ...Object.fromEntries(lists),
      code: options.code === undefined ? undefined : [options.code],
      text: options.text === undefined ? undefined : [options.text],
    }),
  };
}
