import type { FactsCache } from '../facts/load.ts';
import { fetchPull } from '../github/changes.ts';
import { extendsReader, readTip } from '../github/default-branch.ts';
import { hasStatus, rateLimitWait } from '../github/failures.ts';
import { recentAuthors } from '../github/measurements.ts';
import { ensureComments } from '../github/publish-comments.ts';
import { reviewPullUnder } from '../github/review-pull.ts';
import type { Access } from '../github/session.ts';
import { tokenAccess } from '../github/token-access.ts';
import { dayOf } from '../memory/dates.ts';
import type { Decision } from '../memory/decision.ts';
import type { Review } from '../review/findings.ts';
import type { Overrides } from '../review/modes/mode.ts';
import { InputError, messageOf } from '../source/problem.ts';
import { clip } from '../source/wording.ts';
import { filePolicy } from './file-policy.ts';
import type { Terminal } from './terminal.ts';

const PULL =
  /^(?:https?:\/\/[^/]+\/)?([\w-]+)\/(?!\.\.?[#/])([\w.-]+)(?:#|\/pull\/)([1-9]\d{0,8})(?:[/?#].*)?$/;

export interface PullRequest {
  pr: string;
  post: boolean;
  extra: Decision[];
  cache: FactsCache;
  overrides: Overrides;
}

/** Reviews a pull request through GitHub's API, with no checkout. */
export async function reviewPull(request: PullRequest, { env, stderr }: Terminal): Promise<Review> {
  const [, owner, repo, number] = PULL.exec(request.pr.trim()) ?? [];
  if (!owner || !repo)
    throw new InputError(`--pr: \`${clip(request.pr, 80)}\` is not of the form \`owner/repo#12\`.`);
  const token = (env.GITHUB_TOKEN || env.GH_TOKEN)?.trim();
  if (!token) throw new InputError('`--pr` needs a token in `GITHUB_TOKEN`.');
  const settings = {
    token,
    baseUrl: env.GITHUB_API_URL?.replace(/\/+$/, '') || undefined,
    warn: (text: string) => void stderr.write(`warning: ${text}\n`),
  };
  try {
    return await reviewThrough(await tokenAccess(settings, { owner, repo }), Number(number), request);
  } catch (error) {
    const cause = causeOf(error, `${owner}/${repo}#${number ?? ''}`);
    throw cause === undefined ? error : new InputError(cause);
  }
}

async function reviewThrough(
  access: Access,
  number: number,
  { post, extra, cache, overrides }: PullRequest,
): Promise<Review> {
  const pull = await fetchPull(access, number);
  const { snapshot, commit } = await readTip(access);
  const policy = await filePolicy({
    ...{ snapshot, extra, cache, today: dayOf(new Date()), readExtended: extendsReader(access) },
    authorsSince: async (day) => (commit === undefined ? undefined : recentAuthors(access, commit, day)),
  });
  const review = await reviewPullUnder(access, pull, policy, { cache, overrides });
  if (!post) return review;

  const now = await fetchPull(access, number);
  if (now.isOpen && now.head === pull.head) await ensureComments(access, pull, review);
  else
    access.log.warn(`Nothing was posted: the pull request ${now.isOpen ? 'has a new head' : 'is closed'}.`);
  return review;
}

function causeOf(error: unknown, name: string): string | undefined {
  const wait = rateLimitWait(error);
  if (wait !== undefined) return `GitHub's rate limit is reached. Try again in ${wait} seconds.`;
  if (hasStatus(error, 401)) return 'GitHub refused the token in `GITHUB_TOKEN`.';
  if (hasStatus(error, 403, 404)) return `\`${name}\` does not exist, or the token may not read it.`;
  const isFromGitHub = ['HttpError', 'GraphqlResponseError'].includes((error as Error).name);
  return isFromGitHub ? `A request to GitHub failed: ${clip(messageOf(error), 200)}` : undefined;
}
