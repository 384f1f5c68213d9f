import { Probot, ProbotOctokit, type Logger } from 'probot';
import { timedFetch } from './timed-fetch.ts';

export type Octokit = Pick<ProbotOctokit, 'rest' | 'paginate' | 'graphql' | 'request'>;

/** One repository's API. */
export interface Api {
  octokit: Octokit;
  repo: { owner: string; repo: string };
}

export interface Credentials {
  appId: number;
  privateKey: string;
  secret: string;
  baseUrl: string;
}

/**
 * Probot's own retries send a failed POST again, which posts twice when a 502 hid a success, and its throttle
 * sleeps inside a call for up to an hour. Both are off: a job fails instead, and its retry looks before it writes.
 */
export async function createApp(credentials: Credentials, log: Logger): Promise<Probot> {
  // Only the function form of `defaults` overrides what Probot passes in.
  const Octokit = ProbotOctokit.defaults((options: { auth: { request: Octokit['request'] } }) => ({
    ...options,
    // Asked for a token outside a request, Probot would go to github.com whatever the base URL is.
    auth: { ...options.auth, request: options.auth.request.defaults({ baseUrl: credentials.baseUrl }) },
    retry: { enabled: false },
    throttle: { enabled: false },
  }));
  return new Probot({ ...credentials, log, Octokit, request: { fetch: timedFetch } }).ready();
}
