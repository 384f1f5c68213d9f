import { subjectOf, type Commit } from '../../source/history.ts';
import { uniqueBy } from '../../source/lists.ts';
import type { Snapshot } from '../../source/snapshot.ts';
import { clip } from '../../source/wording.ts';
import { storable } from '../../source/yaml-file.ts';
import { keyFor } from '../approach.ts';
import type { Decision } from '../decision.ts';
import { dependenciesAt, dependencyChanges } from './dependency-changes.ts';

/** Decoded text by blob id. Unreadable blobs are absent. */
export type BlobTexts = (blobs: readonly string[]) => Promise<Map<string, string>>;

/** `commits` run newest first along first parents, and `head` is the tree that they lead to. */
export async function mineHistory(
  commits: readonly Commit[],
  head: Snapshot,
  readBlobs: BlobTexts,
): Promise<Decision[]> {
  const present = await dependenciesAt(head);
  const proposals = (await dependencyChanges(commits, readBlobs)).flatMap(({ commit, removed }) =>
    removed
      .filter((name) => !present.has(name) && subjectOf(commit).includes(name))
      .map((name): Decision => ({
        key: keyFor(name),
        kind: 'rejection',
        status: 'proposed',
        enforce: 'note',
        certainty: 0.4,
        why: storable(clip(subjectOf(commit), 200)),
        approach: name,
        decided: commit.date.slice(0, 10),
        match: { packages: [name] },
        links: [],
        resources: [],
        source: { type: 'history', path: commit.id },
      })),
  );
  return uniqueBy(proposals, ({ key }) => key);
}
