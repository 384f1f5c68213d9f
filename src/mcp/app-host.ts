import { randomUUID } from 'node:crypto';
import { loadPolicy, syncDefaultBranch } from '../github/default-branch.ts';
import { openSession, type Services } from '../github/session.ts';
import { innerPath } from '../source/inner-path.ts';
import { describeProblem, InputError } from '../source/problem.ts';
import { nameList } from '../source/wording.ts';
import type { RepositoryRef } from '../store/jobs.ts';
import { fullName, repositoriesWithIds } from '../store/repositories.ts';
import type { Grant } from '../store/tokens.ts';
import type { Code, Host } from './tool.ts';

const CODE_TIMEOUT_MS = 120_000;

/** The app's memory, and the default branches on GitHub, as far as one token reaches. It reads no local path. */
export function appHost(services: Services, grants: ReadonlyMap<number, Grant>): Host {
  const { database } = services;
  const reached = (): Promise<RepositoryRef[]> => repositoriesWithIds(database.db, [...grants.keys()]);

  async function find(typed: string | undefined): Promise<[RepositoryRef, Grant]> {
    const all = await reached();
    const fitting = all.filter(
      (each) =>
        typed === undefined ||
        [fullName(each), each.name].some((name) => name.toLowerCase() === typed.toLowerCase()),
    );
    if (fitting.length > 1)
      throw new InputError(
        `\`repo_name\` is needed, as owner/name: this token reaches ${nameList(all.map(fullName))}.`,
      );
    const [repository] = fitting;
    const grant = grants.get(repository?.id ?? 0);
    // The same answer whether or not the repository exists.
    if (!repository || !grant)
      throw new InputError('`repo_name`: this token reaches no repository of that name.');
    return [repository, grant];
  }

  return {
    codeOf: async (typed) => defaultBranchOf(services, (await find(typed))[0]),
    memory: {
      names: async () => (await reached()).map(fullName),
      async repository(typed) {
        const [repository, grant] = await find(typed);
        return {
          name: fullName(repository),
          caller: `token ${grant.name}`,
          withStore(access, work) {
            const scope = { db: database.db, repositoryId: repository.id };
            if (access === 'read') return work(scope);
            if (grant.access !== 'write')
              throw new InputError('This token can only read. Nothing was changed.');
            return database.withLock(`decisions:${repository.id}`, () =>
              database.db.transaction().execute((db) => work({ ...scope, db })),
            );
          },
        };
      },
    },
  };
}

async function defaultBranchOf(services: Services, repository: RepositoryRef): Promise<Code> {
  const session = await openSession(
    services,
    { id: randomUUID(), repository },
    AbortSignal.timeout(CODE_TIMEOUT_MS),
  );
  if (!session) throw new InputError('The app cannot reach this repository on GitHub.');
  const branch = await syncDefaultBranch(session);
  const policy = await loadPolicy(session, [], branch);
  if (policy.problems.config.length > 0)
    throw new InputError(
      `The config on the default branch is invalid. ${policy.problems.config.map(describeProblem).join(' ')}`,
    );
  return {
    snapshot: branch.snapshot,
    policy,
    indexing: session.indexing,
    pathOf: (typed) => innerPath(typed, 'path'),
  };
}
