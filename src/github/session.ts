import type { Logger, Probot } from 'probot';
import type { Indexing } from '../facts/load-project.ts';
import type { Snapshot } from '../source/snapshot.ts';
import type { Database } from '../store/database.ts';
import { databaseCache } from '../store/facts-cache.ts';
import type { RepositoryRef } from '../store/jobs.ts';
import type { Queue } from '../store/queue.ts';
import { saveRepository } from '../store/repositories.ts';
import type { RepositoryDb } from '../store/schema.ts';
import type { Api } from './client.ts';
import { hasStatus } from './failures.ts';
import type { Metrics } from './metrics.ts';
import type { Recent } from './recent.ts';
import { githubSnapshots } from './snapshots.ts';

// A review never waits for a whole index. It parses this many unindexed neighbours, and says if there were more.
const CONTEXT_BUDGET = 300;

export interface Services {
  app: Probot;
  database: Database;
  queue: Queue;
  log: Logger;
  recent: Recent;
  metrics: Metrics;
  /** Waits until an installation may post its next comment. */
  pace(installationId: number): Promise<void>;
  identity(): Promise<AppIdentity>;
}

export interface AppIdentity {
  id: number;
  /** As the author of its comments. */
  login: string;
}

/** What reading and commenting take. The app has it from an installation, and the command line from a token. */
export interface Access extends Api {
  log: { warn(text: string): void };
  defaultBranch: string;
  isPrivate: boolean;
  self: Pick<AppIdentity, 'login'>;
  canResolveThreads: boolean;
  snapshot(commit: string): Promise<Snapshot>;
}

/** One job's hold on one repository. */
export interface Session extends Access {
  services: Services;
  jobId: string;
  delivery?: string;
  log: Logger;
  repository: RepositoryRef;
  self: AppIdentity;
  store: RepositoryDb;
  indexing: Indexing;
}

/** Asks GitHub once. A failure is not remembered. */
export function appIdentity(app: Probot): () => Promise<AppIdentity> {
  let known: AppIdentity | undefined;
  return async () => {
    if (known) return known;
    const { data } = await (await app.auth()).rest.apps.getAuthenticated();
    if (!data?.slug) throw new Error('GitHub did not say which app these credentials belong to.');
    return (known = { id: data.id, login: `${data.slug}[bot]` });
  };
}

/** Nothing, when the app is suspended or no longer reaches the repository. Every call stops once `signal` aborts. */
export async function openSession(
  services: Services,
  { id, delivery, repository: known }: { id: string; delivery?: string; repository: RepositoryRef },
  signal: AbortSignal,
): Promise<Session | undefined> {
  const { installationId } = known;
  const log = services.log.child({ job: id, delivery, repository: known.id });
  const octokit = await services.app.auth(installationId);
  octokit.hook.before('request', async (options) => {
    if (options.method === 'POST' && /\/(comments|replies|reviews|issues)$/.test(options.url))
      await services.pace(installationId);
    signal.throwIfAborted();
    services.metrics.githubCalls.inc({ method: options.method });
    options.request.signal = signal;
  });
  // Tokens are cached for 59 minutes, even when revoked. The retry then gets a new one.
  octokit.hook.error('request', async (error) => {
    if (hasStatus(error, 401)) await octokit.auth({ type: 'installation', installationId, refresh: true });
    throw error;
  });

  try {
    const { permissions } = (await octokit.auth({ type: 'installation', installationId })) as {
      permissions?: Record<string, string>;
    };
    const { data } = await octokit.rest.repos.get({ owner: known.owner, repo: known.name });
    // The name has since been given to another repository. A retry finds nothing better.
    if (data.id !== known.id) return undefined;
    const repository = { installationId, id: data.id, owner: data.owner.login, name: data.name };
    await saveRepository(services.database.db, repository, data.private);

    const api = { octokit, repo: { owner: repository.owner, repo: repository.name } };
    const store = { db: services.database.db, repositoryId: repository.id };
    return {
      ...{ ...api, services, jobId: id, delivery, log, repository, store },
      defaultBranch: data.default_branch,
      isPrivate: data.private,
      self: await services.identity(),
      canResolveThreads: permissions?.contents === 'write',
      indexing: { cache: databaseCache(store, services.recent.facts), contextBudget: CONTEXT_BUDGET },
      snapshot: githubSnapshots(api, services.recent, repository.id),
    };
  } catch (error) {
    if (!hasStatus(error, 403, 404)) throw error;
    log.warn('The app has no access to this repository, so the job is dropped.');
    return undefined;
  }
}
