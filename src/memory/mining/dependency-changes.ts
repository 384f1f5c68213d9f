import { classOfPath } from '../../source/file-class.ts';
import type { Commit, Edit } from '../../source/history.ts';
import { chunks, unique } from '../../source/lists.ts';
import { MAX_FILE_BYTES, readTexts, type Snapshot } from '../../source/snapshot.ts';
import { manifestFormat } from '../manifests/index.ts';

/** Decoded text by blob id. Unreadable blobs are absent. */
export type BlobTexts = (blobs: readonly string[]) => Promise<Map<string, string>>;

// Bounds the text held at once: a release of a monorepo edits every manifest.
const EDITS_PER_READ = 500;

/** What a commit did to the dependencies of its manifests, taken together, so that a move is no change. */
export interface DependencyChange {
  commit: Commit;
  removed: string[];
  /** Those added to a manifest that lost one. */
  added: string[];
}

interface Difference {
  lost: string[];
  gained: string[];
  isDeletion: boolean;
}

function isOwnManifest(path: string): boolean {
  return (
    manifestFormat(path) !== undefined &&
    !['vendored', 'generated'].includes(classOfPath(path)) &&
    !/(^|\/)(__)?(fixtures|testdata)(__)?\//.test(path)
  );
}

function namesIn(path: string, text: string | undefined): Set<string> | undefined {
  const format = manifestFormat(path);
  if (!format || text === undefined || text.length > MAX_FILE_BYTES) return undefined;
  try {
    return new Set(format.read(text).map(({ name }) => name));
  } catch {
    return undefined;
  }
}

async function differencesOf(edits: readonly Edit[], readBlobs: BlobTexts): Promise<Map<Edit, Difference>> {
  const differences = new Map<Edit, Difference>();
  for (const batch of chunks(edits, EDITS_PER_READ)) {
    const texts = await readBlobs(
      unique(batch.flatMap(({ before, after }) => [before ?? [], after ?? []].flat())),
    );
    const parsed = new Map<string, Set<string> | undefined>();
    const namesAt = (path: string, blob: string | undefined): Set<string> | undefined => {
      if (blob === undefined) return new Set();
      const key = `${blob} ${path}`;
      if (!parsed.has(key)) parsed.set(key, namesIn(path, texts.get(blob)));
      return parsed.get(key);
    };
    for (const edit of batch) {
      const [before, after] = [namesAt(edit.path, edit.before), namesAt(edit.path, edit.after)];
      if (!before || !after) continue;
      differences.set(edit, {
        lost: [...before].filter((name) => !after.has(name)),
        gained: [...after].filter((name) => !before.has(name)),
        isDeletion: edit.after === undefined,
      });
    }
  }
  return differences;
}

export async function dependencyChanges(
  commits: readonly Commit[],
  readBlobs: BlobTexts,
): Promise<DependencyChange[]> {
  const edits = commits.flatMap((commit) => commit.edits.filter(({ path }) => isOwnManifest(path)));
  const differences = await differencesOf(edits, readBlobs);
  return commits.map((commit) => {
    const own = commit.edits.flatMap((edit) => differences.get(edit) ?? []);
    const gained = new Set(own.flatMap((difference) => difference.gained));
    const lost = new Set(own.flatMap((difference) => difference.lost));
    const shrunk = own.filter((difference) => !difference.isDeletion && difference.lost.length > 0);
    return {
      commit,
      removed: unique(shrunk.flatMap((difference) => difference.lost)).filter((name) => !gained.has(name)),
      added: unique(shrunk.flatMap((difference) => difference.gained)).filter((name) => !lost.has(name)),
    };
  });
}

export async function dependenciesAt(head: Snapshot): Promise<Set<string>> {
  const texts = await readTexts(head, [...head.files.keys()].filter(isOwnManifest));
  return new Set([...texts].flatMap(([path, text]) => [...(namesIn(path, text) ?? [])]));
}
