import { compareSnapshots, type Change, type ChangedFile } from '../source/change.ts';
import { addedLinesOfPatch } from '../source/diff.ts';
import { once } from '../source/lists.ts';
import type { Api } from './client.ts';
import { unless } from './failures.ts';
import type { Access } from './session.ts';

const MAX_COMPARED_FILES = 300;

export interface Pull {
  number: number;
  title: string;
  body: string;
  isOpen: boolean;
  isDraft: boolean;
  isByBot: boolean;
  comments: { onDiff: number; inConversation: number };
  head: string;
  base: { ref: string; sha: string };
}

export async function fetchPull({ octokit, repo }: Api, number: number): Promise<Pull> {
  const { data } = await octokit.rest.pulls.get({ ...repo, pull_number: number });
  const { title, body, state, draft, user, head, base } = data;
  return {
    number,
    title,
    body: body ?? '',
    isOpen: state === 'open',
    isDraft: draft === true,
    isByBot: user.type === 'Bot',
    comments: { onDiff: data.review_comments, inConversation: data.comments },
    head: head.sha,
    base: { ref: base.ref, sha: base.sha },
  };
}

export interface Range {
  change: Change;
  mergeBase: string;
  /** The first 250 at most. */
  commits: { sha: string; parents: string[]; message: string }[];
  /** By path, unless there are more files than a comparison lists. */
  patches?: Map<string, string | undefined>;
}

/** What `head` adds to `base`. The trees are compared here, because GitHub's own file lists are capped. */
export async function readRange(access: Access, base: string, head: string): Promise<Range> {
  const { data } = await access.octokit.rest.repos.compareCommitsWithBasehead({
    ...access.repo,
    basehead: `${base}...${head}`,
  });
  const mergeBase = data.merge_base_commit.sha;
  const change = await compareSnapshots(await access.snapshot(mergeBase), await access.snapshot(head));
  const { commits, files = [] } = data;
  return {
    change,
    mergeBase,
    commits: commits.map(({ sha, parents, commit }) => ({
      sha,
      parents: parents.map((parent) => parent.sha),
      message: commit.message,
    })),
    patches:
      files.length < MAX_COMPARED_FILES
        ? new Map(files.map(({ filename, patch }) => [filename, patch]))
        : undefined,
  };
}

/** A pull request's change. Its added lines are those of GitHub's own patches, since only they take comments. */
export async function readPullRange(access: Access, pull: Pull, defaultTip?: string): Promise<Range> {
  const { octokit, repo } = access;
  // `base.sha` can lag behind the branch, and would then count what was merged in since as this change's own.
  const known = pull.base.ref === access.defaultBranch ? defaultTip : undefined;
  const tip =
    known ??
    (await unless([404], octokit.rest.git.getRef({ ...repo, ref: `heads/${pull.base.ref}` })))?.data.object
      .sha;
  const range = await readRange(access, (pull.isOpen ? tip : undefined) ?? pull.base.sha, pull.head);
  const patches = once(async () => {
    if (range.patches) return range.patches;
    const files = await unless(
      [422],
      octokit.paginate(octokit.rest.pulls.listFiles, { ...repo, pull_number: pull.number, per_page: 100 }),
    );
    return new Map(files?.map(({ filename, patch }) => [filename, patch]));
  });
  const patchOf = async ({ path }: ChangedFile): Promise<string> => (await patches()).get(path) ?? '';
  const change: Change = {
    ...range.change,
    addedLines: async (file) => addedLinesOfPatch(await patchOf(file)),
    addedText: async (files) =>
      (await Promise.all(files.map(patchOf))).flatMap((patch) => patch.match(/(?<=^\+).*/gm) ?? []),
  };
  return { ...range, change };
}
