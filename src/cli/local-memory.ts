import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import envPaths from 'env-paths';
import type { Decision } from '../memory/decision.ts';
import type { Host } from '../mcp/tool.ts';
import { InputError } from '../source/problem.ts';
import { borrowDatabase } from '../store/borrowed-database.ts';
import { listDecisions, saveDecisions } from '../store/decisions.ts';
import { editsFromFiles } from '../store/file-sync.ts';
import { localRepository } from '../store/repositories.ts';
import type { RepositoryDb } from '../store/schema.ts';
import { checkoutCode, isNameOf, remoteName } from './checkout.ts';
import { cacheFor, type Terminal } from './terminal.ts';
import { readLocalDecisions, readLocalRecords, type Location } from './workspace.ts';

export interface LocalMemory extends Host {
  /** What agents have saved for this checkout, and no file has taken over. */
  proposals(): Promise<Decision[]>;
  close(): Promise<void>;
}

/**
 * A memory on this machine, which also holds the checkout's own decisions and ADRs.
 * `DATABASE_URL` and `.env` are not looked at: in a checkout they belong to the code being worked on.
 */
export async function localMemory(location: Location, terminal: Terminal): Promise<LocalMemory> {
  const { cwd, env, stderr } = terminal;
  const { root } = location;
  const folder = env.DATA_DIR
    ? resolve(cwd, env.DATA_DIR)
    : join(envPaths('pattern-steward', { suffix: '' }).data, 'memory');
  const borrowed = borrowDatabase(folder, ({ message }) => stderr.write(`${message}\n`));
  const remote = await remoteName(location);
  const [name, identity] = [remote ?? basename(root), remote ?? root];

  function inStore<T>(id: string, work: (scope: RepositoryDb) => Promise<T>): Promise<T> {
    return borrowed.use(({ db }) =>
      db.transaction().execute(async (transaction) => work(await localRepository(transaction, id))),
    );
  }
  async function withFiles<T>(work: (scope: RepositoryDb) => Promise<T>): Promise<T> {
    const files = {
      file: await readLocalDecisions(cwd, root),
      adr: (await readLocalRecords(cwd, root)).decisions,
    };
    return inStore(identity, async (scope) => {
      for (const type of ['file', 'adr'] as const)
        await saveDecisions(scope, await editsFromFiles(scope, type, files[type]), 'working tree');
      return work(scope);
    });
  }
  async function proposals(): Promise<Decision[]> {
    // Making a database takes seconds, and an empty one has nothing to add.
    const stored = existsSync(folder) ? await withFiles(listDecisions) : [];
    return stored.filter(({ source, status }) => source.type === 'agent' && status === 'proposed');
  }

  return {
    proposals,
    close: () => borrowed.close(),
    memory: {
      names: () => Promise.resolve([name]),
      repository(typed = name) {
        const isOwn = isNameOf(typed, name, location);
        return Promise.resolve({
          name: isOwn ? name : typed,
          caller: 'local agent',
          withStore: (_access, work) => (isOwn ? withFiles(work) : inStore(typed, work)),
        });
      },
    },
    async codeOf(typed = name) {
      if (!isNameOf(typed, name, location))
        throw new InputError(`\`repo_name\`: only the code of \`${name}\` is at hand here.`);
      return checkoutCode(
        location,
        { decisions: await proposals(), isAuthority: false },
        cacheFor(terminal, { cache: true }),
      );
    },
  };
}
