import { holdingToday } from '../memory/decision.ts';
import { introduce as introducePattern, type Request } from '../refactor/introduce.ts';
import { replacementOf } from '../refactor/patch.ts';
import { INTRODUCIBLE, type Scope } from '../refactor/request.ts';
import { introductionReport } from '../report/introduction.ts';
import { classOfPath, isSource } from '../source/file-class.ts';
import { innerPath } from '../source/inner-path.ts';
import { InputError } from '../source/problem.ts';
import type { Snapshot } from '../source/snapshot.ts';
import { nameList } from '../source/wording.ts';
import { parseArguments } from './arguments.ts';
import { choice } from './choice.ts';
import { filesAt } from './files-at.ts';
import type { Verb } from './verb.ts';

const MAX_SCOPE_FILES = 300;

export function patternToIntroduce(typed: string): Request['pattern'] {
  const spelt = typed.replace(/^di$/i, 'dependency-injection').replace(/^factory[- ]method$/i, 'factory');
  return choice('pattern to introduce', spelt, INTRODUCIBLE) ?? 'strategy';
}

/** `path`, `path#Symbol` or `path:line`. A file whose own name has such an ending is taken whole. */
export function splitScope(
  typed: string,
  exists: (path: string) => boolean,
): { path: string } & Omit<Scope, 'paths'> {
  const [, path, symbol, line] =
    (!exists(typed) && /^(.+?)(?:#(?!L\d)([\p{L}\d_$#.]+)|(?::|#L)(\d{1,9})(?:-L?\d+)?)$/u.exec(typed)) || [];
  return { path: path ?? typed, symbol, line: line === undefined ? undefined : Number(line) };
}

/** The source files to look in. Tests and generated code count only when there is nothing else. */
export function scopeOf(
  files: readonly string[],
  typed: string,
  { symbol, line }: Omit<Scope, 'paths'>,
): Scope {
  const sources = files.filter(isSource).sort();
  const product = sources.filter((path) => classOfPath(path) === 'product');
  const paths = product.length > 0 ? product : sources;
  if (paths.length === 0) throw new InputError(`The scope \`${typed}\` holds no JavaScript or TypeScript.`);
  if (paths.length > MAX_SCOPE_FILES)
    throw new InputError(
      `The scope \`${typed}\` holds ${paths.length} files, and the limit is ${MAX_SCOPE_FILES}. Name a folder or a file.`,
    );
  if (line !== undefined && paths.length > 1)
    throw new InputError(`A line needs one file, and \`${typed}\` holds ${paths.length}.`);
  return { paths, symbol, line };
}

export function scopeIn(
  snapshot: Snapshot,
  typed: string,
  toPath = (path: string) => innerPath(path, 'scope'),
): Scope {
  const { path, ...within } = splitScope(typed, (whole) => snapshot.files.has(whole));
  return scopeOf(filesAt(snapshot, toPath(path)), typed, within);
}

export const introduce: Verb = {
  name: 'introduce',
  usage: 'scope:"<path>" pattern:"<pattern>" [reason:"<why>"]',
  summary: 'Judge whether a pattern fits, and offer the patch. A scope may end in `#Symbol` or `:line`',
  access: 'author',
  async run(text, context) {
    const { words, options } = parseArguments(text, { scope: 'value', pattern: 'value', reason: 'value' });
    const [typed, path] = [options.pattern ?? words.shift(), options.scope ?? words.join(' ')];
    if (typed === undefined)
      throw new InputError(
        `Name the pattern, as in \`/patterns introduce scope:"src/pay.ts" pattern:"strategy"\`. The choices are ${nameList(INTRODUCIBLE, 12)}.`,
      );
    const pattern = patternToIntroduce(typed);
    const { snapshot, paths, pull } = await context.code();
    const scope = path ? scopeIn(snapshot, path) : scopeOf(paths, 'of this change', {});
    const all = await context.decisions();
    const decisions = holdingToday(all, await context.facts(all), context.today);
    const introduction = await introducePattern(
      { pattern, scope, reason: options.reason ?? '' },
      { snapshot, decisions, cache: context.indexing.cache },
    );
    const changed = pull?.change.files.find((file) => file.path === introduction.changes[0]?.path);
    const replacement =
      pull && changed && replacementOf(introduction.changes, await pull.change.addedLines(changed));
    return {
      blocks: introductionReport(introduction, { place: 'comment', isSuggested: replacement !== undefined }),
      suggestion: replacement && { ...replacement, head: pull.head, summary: introduction.reason },
    };
  },
};
