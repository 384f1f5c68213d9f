import { globFault, pathMatcher } from '../source/globs.ts';
import { InputError } from '../source/problem.ts';
import type { Snapshot } from '../source/snapshot.ts';
import { nearest } from '../source/wording.ts';

/** The files at or below a path, or those that it matches as a glob. */
export function filesAt(snapshot: Snapshot, typed: string): string[] {
  const all = [...snapshot.files.keys()];
  const path = typed
    .normalize()
    .replaceAll('\\', '/')
    .replace(/^\.?\/+|^\.$|\/+$/g, '');
  const below = all.filter((file) => path === '' || `${file.normalize()}/`.startsWith(`${path}/`));
  const found = below.length > 0 || globFault(path) ? below : all.filter(pathMatcher([path]));
  if (found.length > 0) return found;
  const guess = nearest(path, all.slice(0, 5000));
  throw new InputError(`No file is at \`${typed}\`.${guess ? ` Did you mean \`${guess}\`?` : ''}`);
}
