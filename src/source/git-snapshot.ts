import { isSource } from './file-class.ts';
import { git } from './git.ts';
import { blobSizes } from './git-history.ts';
import type { Commit } from './history.ts';
import { chunks } from './lists.ts';
import { blobSnapshot, keepingBlobs, type BlobReader, type Entry, type Snapshot } from './snapshot.ts';

const COMMITS_READ_AHEAD = 25;
const BYTES_READ_AHEAD = 16_000_000;

/** Snapshots of a repository's commits, which share what they have read. */
export function gitSnapshots(root: string): (commit: string) => Promise<Snapshot> {
  const reader = gitBlobs(root);
  return async (commit) => blobSnapshot(await listTree(root, commit), reader);
}

export function gitBlobs(root: string): BlobReader {
  return keepingBlobs((entries) => readBlobs(root, entries));
}

/** The snapshots on both sides of each commit in a run, oldest first, for a few calls to git in all. */
export async function* snapshotsAlong(
  root: string,
  commits: readonly Commit[],
): AsyncGenerator<{ commit: Commit; base: Snapshot; head: Snapshot }> {
  const reader = gitBlobs(root);
  const start = commits[0]?.parents[0];
  let base = blobSnapshot(start === undefined ? new Map() : await listTree(root, start), reader);
  for (const batch of chunks(commits, COMMITS_READ_AHEAD)) {
    const edits = batch.flatMap((commit) => commit.edits);
    const sizes = await blobSizes(
      root,
      edits.flatMap(({ after }) => after ?? []),
    );
    const entryOf = (blob: string): Entry => ({ blob, size: sizes.get(blob) ?? 0 });
    const wanted = edits.flatMap(({ path, after }) =>
      after !== undefined && isSource(path) ? [entryOf(after)] : [],
    );
    if (wanted.reduce((sum, { size }) => sum + size, 0) <= BYTES_READ_AHEAD) await reader(wanted);

    for (const commit of batch) {
      const files = new Map(base.files);
      for (const { path, after } of commit.edits) {
        if (after === undefined) files.delete(path);
        else files.set(path, entryOf(after));
      }
      const head = blobSnapshot(files, reader);
      yield { commit, base, head };
      base = head;
    }
  }
}

async function listTree(root: string, commit: string): Promise<Map<string, Entry>> {
  const listing = await git(root, ['ls-tree', '-r', '-l', '-z', '--full-tree', commit]);
  const files = new Map<string, Entry>();
  for (const row of listing.toString().split('\0')) {
    const [, blob, size, path] = /^100\d{3} blob (\w+) +(\w+)\t(.+)$/s.exec(row) ?? [];
    // The size reads BAD when a partial copy lacks the blob.
    if (blob && path) files.set(path, { blob, size: Number(size) || 0 });
  }
  return files;
}

async function readBlobs(root: string, entries: Entry[]): Promise<Map<string, Uint8Array>> {
  const blobs = new Map<string, Uint8Array>();
  if (entries.length === 0) return blobs;
  const output = await git(root, ['cat-file', '--batch'], entries.map(({ blob }) => `${blob}\n`).join(''));
  for (let at = 0; at < output.length;) {
    const start = output.indexOf('\n', at) + 1;
    const [id = '', type, size] = output.toString('latin1', at, start - 1).split(' ');
    at = start;
    if (type !== 'blob') continue;
    blobs.set(id, output.subarray(start, start + Number(size)));
    at += Number(size) + 1;
  }
  return blobs;
}
