import { manifestFormat } from '../memory/manifests/index.ts';
import type { Change, ChangedFile } from '../source/change.ts';
import { classOfPath } from '../source/file-class.ts';
import type { Skipped } from '../source/snapshot.ts';

const MAX_CHANGED_FILES = 20_000;

/** Settings and manifests come first, then the product's own code. */
function rankOf({ path }: ChangedFile): number {
  return path.startsWith('.github/') ? 0 : classOfPath(path) !== 'product' ? 3 : manifestFormat(path) ? 1 : 2;
}

/** The part of a change that is reviewed, and the files past the limit. */
export function withinLimit(change: Change, most = MAX_CHANGED_FILES): { change: Change; unread: Skipped[] } {
  if (change.files.length <= most) return { change, unread: [] };
  const ranked = change.files.toSorted((a, b) => rankOf(a) - rankOf(b));
  const reason = `past the limit of ${most} changed files`;
  return {
    change: { ...change, files: ranked.slice(0, most) },
    unread: ranked.slice(most).map(({ path }) => ({ file: path, reason })),
  };
}
