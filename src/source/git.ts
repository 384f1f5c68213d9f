import { spawn } from 'node:child_process';
import { codeOf, InputError } from './problem.ts';

// A repository's own config can name programs for git to run. The commands used here consult only these.
const INERT = ['-c', 'core.fsmonitor=false', '-c', 'log.showSignature=false'];

/** Runs git without a shell. A failure is an `InputError` with git's own words. */
export function git(folder: string, args: readonly string[], input = ''): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const child = spawn('git', [...INERT, ...args], { cwd: folder, env: { ...process.env, LC_ALL: 'C' } });
    const output: Buffer[] = [];
    const complaints: Buffer[] = [];
    child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => complaints.push(chunk));
    // A command that does not read its input closes the pipe; its exit code tells the rest.
    child.stdin.on('error', () => undefined).end(input);
    child.on('error', (error) => {
      reject(
        codeOf(error) === 'ENOENT' ? new InputError('git is not installed, or not on the PATH.') : error,
      );
    });
    child.on('close', (status) => {
      if (status === 0) resolve(Buffer.concat(output));
      else reject(new InputError(`git ${args[0] ?? ''}: ${Buffer.concat(complaints).toString().trim()}`));
    });
  });
}

/** One line of output, or nothing when git has no answer. */
export async function gitAnswer(folder: string, args: readonly string[]): Promise<string | undefined> {
  try {
    return (await git(folder, args)).toString().replace(/\n$/, '') || undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function repositoryRoot(folder: string): Promise<string | undefined> {
  return gitAnswer(folder, ['rev-parse', '--show-toplevel']);
}

export function findCommit(root: string, ref: string): Promise<string | undefined> {
  return gitAnswer(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
}

export interface Author {
  name: string;
  email: string;
  login?: string;
}

/** Who wrote the commits since the start of a day, in UTC. A shallow clone cannot say. */
export async function authorsSince(
  root: string,
  commit: string,
  since: string,
): Promise<Author[] | undefined> {
  if (await isShallow(root)) return undefined;
  const log = await git(root, ['log', `--since=${since}T00:00:00Z`, '--format=%aE%x00%aN', commit, '--']);
  const rows = log.toString().split('\n').filter(Boolean);
  return rows.map((row) => row.split('\0')).map(([email = '', name = '']) => ({ name, email }));
}

export async function isShallow(root: string): Promise<boolean> {
  return (await gitAnswer(root, ['rev-parse', '--is-shallow-repository'])) === 'true';
}
