import { decode } from './decode.ts';

/** Source, config and decisions files past this size are not read. */
export const MAX_FILE_BYTES = 1024 * 1024;
export const OVERSIZED = 'larger than the 1 MB limit';
export const UNREADABLE = 'could not be read';

export interface Entry {
  blob: string;
  size: number;
}

/** The regular files of a tree at one moment. Symbolic links and submodules are left out. */
export interface Snapshot {
  files: ReadonlyMap<string, Entry>;
  /** Contents by path. A file that is absent or cannot be read is missing from the answer. */
  read(paths: readonly string[]): Promise<Map<string, Uint8Array>>;
}

/** A file that was left out, and why. */
export interface Skipped {
  file: string;
  reason: string;
}

export const EMPTY_SNAPSHOT: Snapshot = { files: new Map(), read: () => Promise.resolve(new Map()) };

export type BlobReader = (entries: Entry[]) => Promise<Map<string, Uint8Array>>;

const KEPT_BYTES = 32_000_000;

/** Keeps the blobs that were read last, for the snapshots that share them. */
export function keepingBlobs(readBlobs: BlobReader): BlobReader {
  const kept = new Map<string, Uint8Array>();
  let keptBytes = 0;
  return async (entries) => {
    const known = entries.flatMap(({ blob }) =>
      kept.has(blob) ? [[blob, kept.get(blob) as Uint8Array] as const] : [],
    );
    const fresh = await readBlobs(entries.filter(({ blob }) => !kept.has(blob)));
    for (const [blob, bytes] of fresh) {
      if (!kept.has(blob)) keptBytes += bytes.length;
      kept.set(blob, bytes);
    }
    for (const [blob, { length }] of kept) {
      if (keptBytes <= KEPT_BYTES) break;
      kept.delete(blob);
      keptBytes -= length;
    }
    return new Map([...known, ...fresh]);
  };
}

/** A snapshot over a store of blobs, such as a git repository or GitHub. */
export function blobSnapshot(files: ReadonlyMap<string, Entry>, readBlobs: BlobReader): Snapshot {
  return {
    files,
    async read(paths) {
      const entries = paths.flatMap((path) => files.get(path) ?? []);
      const blobs = await readBlobs([...new Map(entries.map((entry) => [entry.blob, entry])).values()]);
      const contents = new Map<string, Uint8Array>();
      for (const path of paths) {
        const bytes = blobs.get(files.get(path)?.blob ?? '');
        if (bytes) contents.set(path, bytes);
      }
      return contents;
    },
  };
}

export function isOversized(snapshot: Snapshot, path: string): boolean {
  return (snapshot.files.get(path)?.size ?? 0) > MAX_FILE_BYTES;
}

/** Decoded text by path, without the files that are absent, oversized or unreadable. */
export async function readTexts(snapshot: Snapshot, paths: readonly string[]): Promise<Map<string, string>> {
  const contents = await snapshot.read(paths.filter((path) => !isOversized(snapshot, path)));
  return new Map([...contents].map(([path, bytes]) => [path, decode(bytes)]));
}

export async function readText(snapshot: Snapshot, path: string): Promise<string | undefined> {
  return (await readTexts(snapshot, [path])).get(path);
}

/** Why `readTexts` left out a file that exists. */
export function whyUnread(snapshot: Snapshot, path: string): string {
  return isOversized(snapshot, path) ? OVERSIZED : UNREADABLE;
}
