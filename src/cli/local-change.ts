import type { CommitStep } from '../rules/workflows.ts';
import { compareSnapshots, type Change } from '../source/change.ts';
import { diskSnapshot, listWorkingTree } from '../source/disk-snapshot.ts';
import { findCommit, gitAnswer, repositoryRoot } from '../source/git.ts';
import { firstParentLog } from '../source/git-history.ts';
import { gitSnapshots } from '../source/git-snapshot.ts';
import { InputError } from '../source/problem.ts';
import { EMPTY_SNAPSHOT, type Snapshot } from '../source/snapshot.ts';

// As many as GitHub lists for a pull request.
const MAX_COMMITS = 250;
const DEFAULT_BASES = ['origin/HEAD', 'origin/main', 'origin/master', 'main', 'master', 'HEAD'];

export interface LocalChange {
  root: string;
  change: Change;
  /** The tip of the base, which the policy comes from. None in a repository without commits. */
  baseCommit?: string;
  baseSnapshot: Snapshot;
  /** Those since the merge base, oldest first. */
  commits: CommitStep[];
}

export async function requireCommit(root: string, option: string, ref: string): Promise<string> {
  const commit = await findCommit(root, ref);
  if (commit === undefined) throw new InputError(`${option}: \`${ref}\` is not a commit in this repository.`);
  return commit;
}

async function defaultBase(root: string): Promise<string | undefined> {
  for (const ref of DEFAULT_BASES) {
    const commit = await findCommit(root, ref);
    if (commit !== undefined) return commit;
  }
  return undefined;
}

/** What `head`, or the working tree, adds since it left `base`, as a pull request would show it. */
export async function readLocalChange(
  cwd: string,
  refs: { base?: string; head?: string },
): Promise<LocalChange> {
  const root = await repositoryRoot(cwd);
  if (root === undefined)
    throw new InputError(
      '`review` compares two versions, so it needs git and a repository. For code as it stands, use `suggest`.',
    );
  const baseCommit =
    refs.base === undefined ? await defaultBase(root) : await requireCommit(root, '--base', refs.base);
  const headCommit = refs.head === undefined ? undefined : await requireCommit(root, '--head', refs.head);
  const snapshotAt = gitSnapshots(root);
  const head =
    headCommit === undefined
      ? await diskSnapshot(root, await listWorkingTree(root))
      : await snapshotAt(headCommit);
  if (baseCommit === undefined)
    return {
      root,
      change: await compareSnapshots(EMPTY_SNAPSHOT, head),
      baseSnapshot: EMPTY_SNAPSHOT,
      commits: [],
    };

  const mergeBase = await gitAnswer(root, ['merge-base', baseCommit, headCommit ?? 'HEAD']);
  if (mergeBase === undefined)
    throw new InputError(
      'The base and the head share no commit. In a shallow clone, fetch more history first.',
    );
  const baseSnapshot = await snapshotAt(baseCommit);
  const base = mergeBase === baseCommit ? baseSnapshot : await snapshotAt(mergeBase);
  const log = await firstParentLog(root, `${mergeBase}..${headCommit ?? 'HEAD'}`, MAX_COMMITS);
  const commits = log
    .filter(({ parents }) => parents.length === 1)
    .reverse()
    .map(({ message, edits }) => ({ message, paths: edits.map(({ path }) => path) }));
  return { root, change: await compareSnapshots(base, head), baseCommit, baseSnapshot, commits };
}
