import { createHash } from 'node:crypto';
import { createReadStream, lstatSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { blobId } from './digest.ts';
import { hasBinaryExtension } from './file-class.ts';
import { git } from './git.ts';
import { memoize, unique } from './lists.ts';
import { codeOf } from './problem.ts';
import { blobSnapshot, MAX_FILE_BYTES, type Entry, type Snapshot } from './snapshot.ts';

const NEVER_WALKED = new Set(['.git', 'node_modules']);

/** Tracked files, and new ones that git does not ignore. */
export async function listWorkingTree(root: string): Promise<string[]> {
  const list = async (...options: string[]): Promise<string[]> =>
    (await git(root, ['ls-files', '-z', ...options])).toString().split('\0').filter(Boolean);
  const [tracked, untracked] = await Promise.all([
    list('--cached'),
    list('--others', '--exclude-standard', '--exclude=node_modules/'),
  ]);
  return unique([...tracked, ...untracked]).sort();
}

/** The files below a folder, without following links. */
export function listFolder(root: string, folder = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter((entry) => !NEVER_WALKED.has(entry.name))
    .flatMap((entry) => {
      const path = folder ? `${folder}/${entry.name}` : entry.name;
      return entry.isDirectory() ? listFolder(root, path) : [path];
    })
    .sort();
}

/**
 * Files as they are on disk. They are hashed here because asking git would run the repository's filters,
 * and their text is kept so that an edit made meanwhile cannot be cached under the old blob id.
 */
export async function diskSnapshot(root: string, paths: readonly string[]): Promise<Snapshot> {
  const files = new Map<string, Entry>();
  const blobs = new Map<string, Uint8Array>();
  // A folder may have been replaced by a link since git listed its files, and a link can lead anywhere.
  const realRoot = realpathSync(root);
  const isReal = memoize((folder: string) => realpathSync(join(root, folder)) === join(realRoot, folder));
  for (const path of paths) {
    const absolute = join(root, path);
    try {
      const stats = lstatSync(absolute);
      if (!stats.isFile() || !isReal(dirname(path))) continue;
      const bytes = stats.size <= MAX_FILE_BYTES ? readFileSync(absolute) : undefined;
      const blob = bytes ? blobId(bytes) : await streamedBlobId(absolute, stats.size);
      files.set(path, { blob, size: stats.size });
      if (bytes && !hasBinaryExtension(path)) blobs.set(blob, bytes);
    } catch (error) {
      const isGone = codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
      // Listed without contents, so that it is reported as unreadable.
      if (!isGone) files.set(path, { blob: `unreadable:${path}`, size: 0 });
    }
  }
  return blobSnapshot(files, () => Promise.resolve(blobs));
}

async function streamedBlobId(path: string, size: number): Promise<string> {
  const hash = createHash('sha1').update(`blob ${size}\0`);
  await pipeline(createReadStream(path), hash, { end: false });
  return hash.digest('hex');
}
