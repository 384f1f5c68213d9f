import type { Commit } from '../../source/history.ts';
import { uniqueBy } from '../../source/lists.ts';
import type { Snapshot } from '../../source/snapshot.ts';
import type { Decision } from '../decision.ts';
import { isKey } from '../decisions-file.ts';
import { isBot } from '../team-facts.ts';
import { departuresOf } from './departures.ts';
import { dependencyChanges, type BlobTexts } from './dependency-changes.ts';
import { repeatedFailures } from './failures.ts';
import { dependencyCheck } from './manifest-names.ts';
import { proposalOf } from './proposal.ts';
import { removalsIn } from './removals.ts';
import { readRevert } from './revert-message.ts';
import { revertIn } from './reverts.ts';

export type { BlobTexts };

/** `commits` run newest first along first parents, and may stop short of the root. `head` is the tree that they lead to. */
export async function mineHistory(
  commits: readonly Commit[],
  head: Snapshot,
  readBlobs: BlobTexts,
): Promise<Decision[]> {
  const isInUse = await dependencyCheck(head);
  const departures = departuresOf(await dependencyChanges(commits, readBlobs), isInUse).filter(
    ({ commit }) => !isBot(commit.author),
  );
  const rejections = departures.flatMap((departure) => {
    const revert = readRevert(departure.commit);
    return revert ? (revertIn(departure, revert, commits) ?? []) : removalsIn(departure, isInUse);
  });
  const failures = repeatedFailures(departures.map(({ commit }) => commit));
  const proposals = [...rejections, ...failures].map(proposalOf).filter(({ key }) => isKey(key));
  return uniqueBy(proposals, ({ key }) => key);
}
