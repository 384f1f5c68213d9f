import type { Commit } from '../../source/history.ts';
import { memoizeWeakly, overlap } from '../../source/lists.ts';
import { readMessage, tokensOf } from './message.ts';
import { readRevert, undoesRevert, type Revert } from './revert-message.ts';

const SAME_TITLE = 0.75;
const AGAIN = /^(re-?(land|apply|introduce|add|do)|restore|bring back)/i;
const FILLER = /^(re-?(land|apply|introduce|add|do)|revert|restore|again|add|the|an?|to|feat|fix|\d+|\W+)$/;

function gistOf(title: string): Set<string> {
  return new Set(tokensOf(title).filter((word) => !FILLER.test(word)));
}

const titleGist = memoizeWeakly((commit: Commit) => gistOf(readMessage(commit).title));

/** The commit that a revert undid, when it is among those given. */
export function originalOf({ id, pull, undone }: Revert, earlier: readonly Commit[]): Commit | undefined {
  return earlier.find((commit) => {
    const message = readMessage(commit);
    return (
      (id !== undefined && commit.id.startsWith(id)) ||
      (pull !== undefined && message.pull === pull) ||
      message.title === undone
    );
  });
}

/** Whether a later commit undid the revert, went by the undone change's title, or restored its files. */
export function hasRelanded(
  commit: Commit,
  revert: Revert,
  title: string,
  later: readonly Commit[],
): boolean {
  const gist = gistOf(title);
  const pulls = [revert.pull, readMessage(commit).pull].filter((pull) => pull !== undefined);
  const undoneBlobs = new Map(
    commit.edits.flatMap(({ path, before }) => (before === undefined ? [] : [[path, before]])),
  );
  return later.some((next) => {
    const again = readRevert(next);
    if (again && !undoesRevert(again) && originalOf(again, [commit]) === undefined) return false;
    const message = readMessage(next);
    const restored = next.edits.filter(
      ({ path, after }) => after !== undefined && undoneBlobs.get(path) === after,
    );
    return (
      (again !== undefined && originalOf(again, [commit]) !== undefined) ||
      overlap(gist, titleGist(next)) >= SAME_TITLE ||
      (AGAIN.test(message.title) && tokensOf(message.title).some((word) => pulls.includes(word))) ||
      restored.length * 2 > undoneBlobs.size
    );
  });
}
