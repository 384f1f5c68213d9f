import picomatch from 'picomatch';
import { messageOf } from './problem.ts';

const MAX_GLOB_LENGTH = 300;
// Globs compile to backtracking expressions, whose worst case grows with the power of the wildcard count.
const MAX_WILDCARDS_PER_NAME = 3;
const MAX_GLOBSTARS = 3;
const OPTIONS = { dot: true, noextglob: true, nonegate: true, windows: false };

/** Why a glob is refused, if it is. */
export function globFault(glob: string): string | undefined {
  if (glob.length > MAX_GLOB_LENGTH) return `is longer than ${MAX_GLOB_LENGTH} characters`;
  if (glob.startsWith('!')) return 'starts with `!`, and negated globs are not supported';
  const names = glob.split('/');
  if (names.filter((name) => name === '**').length > MAX_GLOBSTARS) {
    return `has more than ${MAX_GLOBSTARS} \`**\``;
  }
  if (names.some((name) => (name.match(/\*+/g) ?? []).length > MAX_WILDCARDS_PER_NAME)) {
    return `has more than ${MAX_WILDCARDS_PER_NAME} wildcards in one name`;
  }
  try {
    picomatch.makeRe(literalBrackets(glob), { ...OPTIONS, strictBrackets: true });
    return undefined;
  } catch (error) {
    return `is not a valid glob: ${messageOf(error)}`;
  }
}

// Round brackets are common in folder names, such as `app/(shop)/`, and would otherwise be read as a group.
function literalBrackets(glob: string): string {
  return glob.replace(/[()|+]/g, '\\$&');
}

export function nameMatcher(globs: readonly string[]): (name: string) => boolean {
  // Compiling a glob is slow, and most are plain names.
  const isPlain = (glob: string): boolean => /^[@\w./-]+$/.test(glob);
  const plain = globs.filter(isPlain).map((glob) => glob.toLowerCase());
  const matches = picomatch(globs.filter((glob) => !isPlain(glob)).map(literalBrackets), {
    ...OPTIONS,
    nocase: true,
  });
  return (name) => name !== '' && (plain.includes(name.toLowerCase()) || matches(name));
}

/** As in `.gitignore`: a folder covers what is in it, and a glob without a slash applies at any depth. */
export function pathMatcher(globs: readonly string[]): (path: string) => boolean {
  const expanded = globs.flatMap((glob) => {
    const written = glob.normalize().replaceAll('\\', '/').replace(/\/+$/, '');
    const rooted = written.includes('/') ? written.replace(/^\.?\//, '') : `**/${written}`;
    return [rooted, `${rooted}/**`].map(literalBrackets);
  });
  const matches = picomatch(expanded, OPTIONS);
  return (path) => matches(path.normalize());
}
