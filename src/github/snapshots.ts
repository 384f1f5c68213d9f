import { memoize } from '../source/lists.ts';
import { blobSnapshot, type Entry, type Snapshot } from '../source/snapshot.ts';
import { blobReader } from './blobs.ts';
import type { Api } from './client.ts';

/** Snapshots of a repository's commits, which share what they have read. A fork's commits are read through its base. */
export function githubSnapshots(api: Api): (commit: string) => Promise<Snapshot> {
  const readBlobs = blobReader(api);
  return memoize(async (commit: string) => {
    const files = new Map<string, Entry>();
    await listTree(api, commit, '', files);
    return blobSnapshot(files, readBlobs);
  });
}

/** A recursive listing stops at 100,000 entries or 7 MB. Then the folders are listed one by one. */
async function listTree(api: Api, sha: string, prefix: string, files: Map<string, Entry>): Promise<void> {
  const { git } = api.octokit.rest;
  const { data: whole } = await git.getTree({ ...api.repo, tree_sha: sha, recursive: '1' });
  const { tree } = whole.truncated ? (await git.getTree({ ...api.repo, tree_sha: sha })).data : whole;
  for (const { path, mode, type, sha: id, size = 0 } of tree) {
    if (type === 'blob' && mode.startsWith('100')) files.set(prefix + path, { blob: id, size });
    else if (type === 'tree' && whole.truncated) await listTree(api, id, `${prefix}${path}/`, files);
  }
}
