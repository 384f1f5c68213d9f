import type { Commit, Edit } from '../../source/history.ts';
import { chunks, unique } from '../../source/lists.ts';
import { isOwnManifest, namesIn } from './manifest-names.ts';
import { identityOf, isProposable } from './package-names.ts';

/** Decoded text by blob id. Unreadable blobs are absent. */
export type BlobTexts = (blobs: readonly string[]) => Promise<Map<string, string>>;

// Bounds the text held at once: each release of a monorepo edits every manifest.
const EDITS_PER_READ = 500;
const SAMPLE_FOLDER = /(^|\/)(__)?(fixtures|testdata)(__)?\//;

/** What a commit did to all of its manifests taken together, so that a move between them is no change. */
export interface DependencyChange {
  commit: Commit;
  /** Without those that went with a deleted manifest. */
  removed: string[];
  added: string[];
}

interface Difference extends Edit {
  lost: string[];
  gained: string[];
}

function without(names: readonly string[], others: readonly string[]): string[] {
  const known = new Set(others.map(identityOf));
  return unique(names).filter((name) => !known.has(identityOf(name)));
}

async function differencesOf(edits: readonly Edit[], readBlobs: BlobTexts): Promise<Map<Edit, Difference>> {
  const differences = new Map<Edit, Difference>();
  for (const batch of chunks(edits, EDITS_PER_READ)) {
    const texts = await readBlobs(
      unique(batch.flatMap(({ before, after }) => [before ?? [], after ?? []].flat())),
    );
    for (const edit of batch) {
      const [before, after] = [edit.before, edit.after].map((blob) =>
        blob === undefined ? [] : namesIn(edit.path, texts.get(blob)),
      );
      if (before && after)
        differences.set(edit, { ...edit, lost: without(before, after), gained: without(after, before) });
    }
  }
  return differences;
}

function changeOf(commit: Commit, differences: readonly Difference[]): DependencyChange {
  const gained = differences.flatMap((difference) => difference.gained);
  const lost = differences.flatMap((difference) => difference.lost);
  const dropped = differences.flatMap((difference) =>
    difference.after === undefined ? [] : difference.lost,
  );
  const deletedWorkspaces = new Set(
    differences.flatMap(({ path, after }) => (after === undefined ? path.split('/').slice(-2, -1) : [])),
  );
  return {
    commit,
    removed: without(dropped, gained).filter(
      (name) => isProposable(name) && !deletedWorkspaces.has(name.split('/').at(-1) ?? ''),
    ),
    added: without(gained, lost).filter(isProposable),
  };
}

export async function dependencyChanges(
  commits: readonly Commit[],
  readBlobs: BlobTexts,
): Promise<DependencyChange[]> {
  const edits = commits.flatMap((commit) =>
    commit.edits.filter(({ path }) => isOwnManifest(path) && !SAMPLE_FOLDER.test(path)),
  );
  const differences = await differencesOf(edits, readBlobs);
  return commits.map((commit) =>
    changeOf(
      commit,
      commit.edits.flatMap((edit) => differences.get(edit) ?? []),
    ),
  );
}
