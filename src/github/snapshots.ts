import { memoize } from '../source/lists.ts';
import { blobSnapshot, type BlobReader, type Entry, type Snapshot } from '../source/snapshot.ts';
import { blobReader } from './blobs.ts';
import type { Api } from './client.ts';
import { createRecent, type Recent } from './recent.ts';

/** Snapshots of a repository's commits, which share what they have read. A fork's commits are read through its base. */
export function githubSnapshots(
  api: Api,
  { trees, blobs }: Recent = createRecent(),
  repositoryId = 0,
): (commit: string) => Promise<Snapshot> {
  const fetchBlobs = blobReader(api);
  const readBlobs: BlobReader = async (entries) => {
    const known = new Map(
      entries.flatMap(({ blob }) =>
        [blobs.get(`${repositoryId} ${blob}`) ?? []].flat().map((bytes) => [blob, bytes] as const),
      ),
    );
    const fresh = await fetchBlobs(entries.filter(({ blob }) => !known.has(blob)));
    for (const [blob, bytes] of fresh) blobs.set(`${repositoryId} ${blob}`, bytes);
    return new Map([...known, ...fresh]);
  };
  return memoize(async (commit: string) => {
    const key = `${repositoryId} ${commit}`;
    const files = trees.get(key) ?? (await listTree(api, commit, '', new Map()));
    trees.set(key, files);
    return blobSnapshot(files, readBlobs);
  });
}

/** A recursive listing stops at 100,000 entries or 7 MB. Then the folders are listed one by one. */
async function listTree(
  api: Api,
  sha: string,
  prefix: string,
  files: Map<string, Entry>,
): Promise<Map<string, Entry>> {
  const { git } = api.octokit.rest;
  const { data: whole } = await git.getTree({ ...api.repo, tree_sha: sha, recursive: '1' });
  const { tree } = whole.truncated ? (await git.getTree({ ...api.repo, tree_sha: sha })).data : whole;
  for (const { path, mode, type, sha: id, size = 0 } of tree) {
    if (type === 'blob' && mode.startsWith('100')) files.set(prefix + path, { blob: id, size });
    else if (type === 'tree' && whole.truncated) await listTree(api, id, `${prefix}${path}/`, files);
  }
  return files;
}
