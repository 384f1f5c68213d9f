import { blobId } from './digest.ts';
import type { Snapshot } from './snapshot.ts';

/** A snapshot with some files replaced, added or, where there is no text, removed. */
export function overlay(snapshot: Snapshot, texts: ReadonlyMap<string, string | undefined>): Snapshot {
  const files = new Map(snapshot.files);
  const own = new Map<string, Uint8Array>();
  for (const [path, text] of texts) {
    files.delete(path);
    if (text === undefined) continue;
    const bytes = Buffer.from(text);
    files.set(path, { blob: blobId(bytes), size: bytes.length });
    own.set(path, bytes);
  }
  return {
    files,
    async read(paths) {
      const kept = await snapshot.read(paths.filter((path) => !texts.has(path)));
      return new Map([...kept, ...[...own].filter(([path]) => paths.includes(path))]);
    },
  };
}
