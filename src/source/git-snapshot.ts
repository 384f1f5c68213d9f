import { git } from './git.ts';
import { blobSnapshot, type Entry, type Snapshot } from './snapshot.ts';

export async function gitSnapshot(root: string, commit: string): Promise<Snapshot> {
  const listing = await git(root, ['ls-tree', '-r', '-l', '-z', '--full-tree', commit]);
  const files = new Map<string, Entry>();
  for (const row of listing.toString().split('\0')) {
    const [, blob, size, path] = /^100\d{3} blob (\w+) +(\w+)\t(.+)$/s.exec(row) ?? [];
    // The size reads BAD when a partial copy lacks the blob.
    if (blob && path) files.set(path, { blob, size: Number(size) || 0 });
  }
  return blobSnapshot(files, (entries) => readBlobs(root, entries));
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
