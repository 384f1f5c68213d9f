import { posix } from 'node:path';
import { InputError } from './problem.ts';
import { clip } from './wording.ts';

/** A path from a repository's root, in its plain form. The root itself is the empty path. */
export function innerPath(typed: string, field: string): string {
  const path = posix.normalize(typed.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '');
  if (/^(\/|~\/|[a-z]:\/|\.\.(\/|$))/i.test(path))
    throw new InputError(
      `\`${field}\`: \`${clip(typed, 200)}\` is outside the repository. Give a path from its root.`,
    );
  return path === '.' ? '' : path;
}
