import { createRequire } from 'node:module';
import type { Lang, SgNode } from '@ast-grep/napi';
import { once } from '../source/lists.ts';
import { messageOf } from '../source/problem.ts';
import type { Hit } from './text-matcher.ts';

const MAX_LENGTH = 500;
// Each further run of nodes multiplies the ways in which a pattern can be tried.
const MAX_ELLIPSES = 4;
// Matches that nest each hold the text of the next, so reading them all can take the square of a file's size.
const MAX_CHARACTERS_MATCHED = 20_000_000;

// A native module, which most repositories never need.
const astGrep = once(
  () => createRequire(import.meta.url)('@ast-grep/napi') as typeof import('@ast-grep/napi'),
);

function isWholeIn(language: Lang, pattern: string): boolean {
  const isWhole = (node: SgNode): boolean => node.kind() !== 'ERROR' && node.children().every(isWhole);
  return isWhole(astGrep().parse(language, pattern).root());
}

/** Why a pattern is refused, if it is. */
export function codePatternFault(pattern: string): string | undefined {
  if (pattern.length > MAX_LENGTH) return `is longer than ${MAX_LENGTH} characters`;
  if (pattern.split('$$$').length - 1 > MAX_ELLIPSES) return `has more than ${MAX_ELLIPSES} \`$$$\``;
  if (/^\$+[A-Z_\d]*$/.test(pattern)) return 'matches all code';
  const { parse, Lang } = astGrep();
  const language = [Lang.Tsx, Lang.TypeScript].find((candidate) => isWholeIn(candidate, pattern));
  if (!language) return 'is not a whole piece of JavaScript or TypeScript';
  try {
    parse(language, '').root().find(pattern);
    return undefined;
  } catch (error) {
    return `is not a valid pattern: ${messageOf(error).split('\n', 1)[0] ?? ''}`;
  }
}

/** Parses a script once, for any number of patterns. The answer is none when there is too much to read. */
export function codeFinder(script: string, path: string): (pattern: string) => Hit[] | undefined {
  const { parse, Lang } = astGrep();
  // TSX reads plain JavaScript too. Only `.ts` files may hold `<T>value`, which it cannot.
  const language: Lang = /\.([cm]?ts|vue|svelte)$/i.test(path) ? Lang.TypeScript : Lang.Tsx;
  const root = parse(language, script).root();
  return (pattern) => {
    if (!isWholeIn(language, pattern)) return [];
    const hits: Hit[] = [];
    let characters = 0;
    for (const node of root.findAll(pattern)) {
      const [text, { start }] = [node.text(), node.range()];
      // Finding a column means scanning the line up to it, which is far quicker than copying it.
      characters += text.length + start.column / 50;
      if (characters > MAX_CHARACTERS_MATCHED) return undefined;
      hits.push({
        line: start.line + 1,
        text: (text.split('\n', 1)[0] ?? '').trimEnd().replace(/[{(]$/, '').trimEnd(),
        identity: text.replace(/[\s;,'"]/g, ''),
      });
    }
    return hits;
  };
}
