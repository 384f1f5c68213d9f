import { git } from './git.ts';
import type { Commit, Edit } from './history.ts';

const REGULAR_FILE = /^100/;

/** The latest commits along first parents, newest first, each with what it did to its first parent's files. */
export async function firstParentLog(root: string, head: string, most = Infinity): Promise<Commit[]> {
  const log = await git(root, [
    ...[
      'log',
      '--first-parent',
      '-m',
      '--root',
      '--raw',
      '--no-abbrev',
      '--no-renames',
      '--no-relative',
      '--no-color',
      '--encoding=UTF-8',
      '-z',
    ],
    ...(Number.isFinite(most) ? [`--max-count=${most}`] : []),
    ...['--format=%H%n%P%n%aN%n%aE%n%cI%n%B', head, '--'],
  ]);
  // With `-z`, a commit and each half of an edit end in NUL, which neither a message nor a path can hold.
  const fields = log.toString().split('\0').values();
  const commits: Commit[] = [];
  for (const field of fields) {
    const [, oldMode = '', newMode = '', before, after] = /^\n?:(\d+) (\d+) (\w+) (\w+) /.exec(field) ?? [];
    if (before !== undefined) {
      const edit: Edit = {
        path: fields.next().value ?? '',
        before: REGULAR_FILE.test(oldMode) ? before : undefined,
        after: REGULAR_FILE.test(newMode) ? after : undefined,
      };
      if (edit.before !== edit.after) commits.at(-1)?.edits.push(edit);
    } else if (field.trim() !== '') commits.push(commitOf(field));
  }
  return commits;
}

function commitOf(entry: string): Commit {
  const [id = '', parents = '', name = '', email = '', date = '', ...lines] = entry.trimStart().split('\n');
  return {
    id,
    parents: parents.split(' ').filter(Boolean),
    author: { name, email },
    date,
    message: lines.join('\n').trim(),
    edits: [],
  };
}

/** Sizes in bytes. A blob that a partial copy lacks has none. */
export async function blobSizes(root: string, blobs: readonly string[]): Promise<Map<string, number>> {
  const rows = await git(root, ['cat-file', '--batch-check'], blobs.map((blob) => `${blob}\n`).join(''));
  return new Map(
    [...rows.toString().matchAll(/^(\w+) blob (\d+)$/gm)].map(([, id = '', size]) => [id, Number(size)]),
  );
}
