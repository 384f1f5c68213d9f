import { Octokit } from '@octokit/rest';
import { hasStatus } from './failures.ts';
import type { Access } from './session.ts';
import { githubSnapshots } from './snapshots.ts';
import { timedFetch } from './timed-fetch.ts';

export interface TokenSettings {
  token: string;
  baseUrl?: string;
  warn: (text: string) => void;
}

export function userClient(token: string, baseUrl: string | undefined): Octokit {
  const quiet = (): undefined => undefined;
  return new Octokit({
    auth: token,
    baseUrl,
    request: { fetch: timedFetch },
    log: { debug: quiet, info: quiet, warn: quiet, error: quiet },
  });
}

/** Access to a repository through a person's or a workflow's token. */
export async function tokenAccess(
  { token, baseUrl, warn }: TokenSettings,
  named: Access['repo'],
): Promise<Access> {
  const octokit = userClient(token, baseUrl);
  const { data } = await octokit.rest.repos.get(named);
  const api = { octokit, repo: { owner: data.owner.login, repo: data.name } };
  return {
    ...{ ...api, log: { warn }, defaultBranch: data.default_branch, isPrivate: data.private },
    self: { login: await loginOf(octokit) },
    canResolveThreads: false,
    snapshot: githubSnapshots(api),
  };
}

/** Whose name the comments will bear. A workflow's or an app's token may not ask `/user`, but may ask GraphQL. */
async function loginOf(octokit: Octokit): Promise<string> {
  try {
    return (await octokit.rest.users.getAuthenticated()).data.login;
  } catch (error) {
    if (!hasStatus(error, 403)) throw error;
    const { viewer } = await octokit.graphql<{ viewer: { login: string } }>('query { viewer { login } }');
    return viewer.login.replace(/(\[bot])?$/, '[bot]');
  }
}
