import { parseExport, printDecisions } from '../memory/decisions-file.ts';
import { InputError } from '../source/problem.ts';
import { count } from '../source/wording.ts';
import { exportDecisions, importDecisions } from '../store/history.ts';
import { repositoriesNamed } from '../store/repositories.ts';
import type { Db, RepositoryDb } from '../store/schema.ts';
import { createToken, listTokens, revokeToken } from '../store/tokens.ts';
import { readNamedFile } from './file-policy.ts';
import type { Terminal } from './terminal.ts';
import { inDatabase } from './upkeep.ts';

// An export carries every past state of each decision.
const MAX_IMPORT_BYTES = 100 * 1024 * 1024;

async function scopeOf(db: Db, name: string): Promise<RepositoryDb> {
  const [repository, namesake] = await repositoriesNamed(db, name);
  if (!repository)
    throw new InputError(`The app is not installed on \`${name}\`, as far as this database knows.`);
  if (namesake)
    throw new InputError(
      `Two repositories have been called \`${name}\`. Push to the one that was renamed, and try again.`,
    );
  return { db, repositoryId: repository.id };
}

function inRepository(
  name: string,
  terminal: Terminal,
  work: (scope: RepositoryDb) => Promise<void>,
): Promise<void> {
  return inDatabase(terminal, async ({ db }) => work(await scopeOf(db, name)));
}

export function exportTo(repo: string, terminal: Terminal): Promise<void> {
  return inRepository(repo, terminal, async (scope) => {
    terminal.stdout.write(
      printDecisions(
        (await exportDecisions(scope)).map(({ decision, history }) => ({ ...decision, history })),
      ),
    );
  });
}

export function importFrom(file: string, repo: string, terminal: Terminal): Promise<void> {
  const entries = readNamedFile(terminal.cwd, file, parseExport, MAX_IMPORT_BYTES);
  return inRepository(repo, terminal, async (scope) => {
    const changed = await scope.db.transaction().execute((db) => importDecisions({ ...scope, db }, entries));
    terminal.stdout.write(
      `Read ${count(entries.length, 'decision')}, of which ${changed} were new or changed.\n`,
    );
  });
}

export function newToken(
  name: string,
  { repo: repos, write }: { repo: string[]; write?: boolean },
  terminal: Terminal,
): Promise<void> {
  return inDatabase(terminal, async ({ db }) => {
    const ids = new Set<number>();
    for (const repo of repos) {
      const scope = await scopeOf(db, repo);
      if ((await listTokens(scope)).some((token) => token.name === name))
        throw new InputError(`\`${repo}\` has a token called \`${name}\` already. Revoke it first.`);
      ids.add(scope.repositoryId);
    }
    terminal.stdout.write(`${await createToken(db, [...ids], { name, access: write ? 'write' : 'read' })}\n`);
  });
}

export function showTokens(repo: string, terminal: Terminal): Promise<void> {
  return inRepository(repo, terminal, async (scope) => {
    for (const { name, access } of await listTokens(scope)) terminal.stdout.write(`${name}\t${access}\n`);
  });
}

export function revoke(name: string, repo: string, terminal: Terminal): Promise<void> {
  return inRepository(repo, terminal, async (scope) => {
    if (!(await revokeToken(scope, name)))
      throw new InputError(`\`${repo}\` has no token called \`${name}\`.`);
  });
}
