import { compareSnapshots, type Change } from '../source/change.ts';
import { addedLinesOfPatch } from '../source/diff.ts';
import { once } from '../source/lists.ts';
import type { Api } from './client.ts';
import { unless } from './failures.ts';
import type { Access } from './session.ts';

export interface Pull {
  number: number;
  isOpen: boolean;
  isDraft: boolean;
  isByBot: boolean;
  head: string;
  base: { ref: string; sha: string };
}

export async function fetchPull({ octokit, repo }: Api, number: number): Promise<Pull> {
  const { data } = await octokit.rest.pulls.get({ ...repo, pull_number: number });
  const { state, draft, user, head, base } = data;
  return {
    number,
    isOpen: state === 'open',
    isDraft: draft === true,
    isByBot: user.type === 'Bot',
    head: head.sha,
    base: { ref: base.ref, sha: base.sha },
  };
}

export interface Range {
  change: Change;
  mergeBase: string;
  /** The first 250 at most. */
  commits: string[];
}

/** What `head` adds to `base`. The trees are compared here, because GitHub's own file lists are capped. */
export async function readRange(access: Access, base: string, head: string): Promise<Range> {
  const { data } = await access.octokit.rest.repos.compareCommitsWithBasehead({
    ...access.repo,
    basehead: `${base}...${head}`,
  });
  const mergeBase = data.merge_base_commit.sha;
  const change = await compareSnapshots(await access.snapshot(mergeBase), await access.snapshot(head));
  return { change, mergeBase, commits: data.commits.map(({ sha }) => sha) };
}

/** A pull request's change. Its added lines are those of GitHub's own patches, since only they take comments. */
export async function readPullChange(access: Access, pull: Pull): Promise<Change> {
  const { octokit, repo } = access;
  // `base.sha` can lag behind the branch, and would then count what was merged in since as this change's own.
  const tip = await unless([404], octokit.rest.git.getRef({ ...repo, ref: `heads/${pull.base.ref}` }));
  const { change } = await readRange(
    access,
    (pull.isOpen ? tip?.data.object.sha : undefined) ?? pull.base.sha,
    pull.head,
  );
  const patches = once(async () => {
    const files = await unless(
      [422],
      octokit.paginate(octokit.rest.pulls.listFiles, { ...repo, pull_number: pull.number, per_page: 100 }),
    );
    return new Map(files?.map(({ filename, patch }) => [filename, patch]));
  });
  return { ...change, addedLines: async ({ path }) => addedLinesOfPatch((await patches()).get(path) ?? '') };
}
