import { appendFileSync, closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { readDatabaseLocation, withEnvFile } from '../server/settings.ts';
import { codeOf, InputError, messageOf } from '../source/problem.ts';
import { count } from '../source/wording.ts';
import { backUp, restore } from '../store/backup.ts';
import { openDatabase, type Database } from '../store/database.ts';
import { readNamedFile } from './file-policy.ts';
import type { Terminal } from './terminal.ts';

const MAX_BACKUP_BYTES = 500 * 1024 * 1024;

/** Works on the app's own database, as `serve` would find it. */
export async function inDatabase<T>(
  { cwd, env, stderr }: Terminal,
  work: (database: Database) => Promise<T>,
  options?: { asItIs: boolean },
): Promise<T> {
  const database = await openDatabase(
    readDatabaseLocation(withEnvFile(cwd, env), cwd),
    ({ message }) => stderr.write(`${message}\n`),
    options,
  );
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}

export function migrateNow(terminal: Terminal): Promise<void> {
  return inDatabase(terminal, () =>
    Promise.resolve(void terminal.stdout.write('The database is up to date.\n')),
  );
}

/** Written aside and then moved, so that a backup which fails never replaces one that is whole. */
export async function backUpTo(file: string, terminal: Terminal): Promise<void> {
  const target = resolve(terminal.cwd, file);
  const draft = `${target}.${process.pid}.tmp`;
  let descriptor: number | undefined;
  try {
    const opened = (descriptor = openSync(draft, 'wx', 0o600));
    const amount = await inDatabase(
      terminal,
      (database) => backUp(database, (line) => appendFileSync(opened, `${line}\n`)),
      { asItIs: true },
    );
    fsyncSync(opened);
    renameSync(draft, target);
    terminal.stdout.write(`Wrote ${count(amount, 'row')} to ${file}.\n`);
  } catch (error) {
    throw codeOf(error)?.startsWith('E')
      ? new InputError(`\`${file}\` could not be written: ${messageOf(error)}`)
      : error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
    if (existsSync(draft)) rmSync(draft);
  }
}

export async function restoreFrom(file: string, terminal: Terminal): Promise<void> {
  const lines = readNamedFile(
    terminal.cwd,
    file,
    (_path, text) => ({ value: text.split('\n').filter(Boolean) }),
    MAX_BACKUP_BYTES,
  );
  const amount = await inDatabase(
    terminal,
    (database) => restore(database, lines, ({ message }) => terminal.stderr.write(`${message}\n`)),
    { asItIs: true },
  );
  terminal.stdout.write(`Restored ${count(amount, 'row')}.\n`);
}
