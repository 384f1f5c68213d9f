import { runProgram } from '../../src/cli/program.ts';
import { GitRepository } from '../github/stand-in/git-repository.js';
import { scratchFolder } from './scratch.js';

/** Runs `patterns` in a folder, or in `{ cwd, env }`. */
export async function patterns(where, ...args) {
  const { cwd, env } = typeof where === 'string' ? { cwd: where } : where;
  const result = { stdout: '', stderr: '' };
  const stream = (name) => ({ write: (text) => (result[name] += text) });
  const code = await runProgram(args, {
    cwd,
    env: { PATTERNS_CACHE_DIR: scratchFolder(), ...env },
    stdout: stream('stdout'),
    stderr: stream('stderr'),
  });
  const isJson = (args.includes('json') || args.includes('sarif')) && result.stdout;
  return { ...result, code, json: isJson ? JSON.parse(result.stdout) : undefined };
}

/** A repository with a working tree. Each commit is its files, or `[files, { message, author, date }]`. */
export function checkout(...commits) {
  const repository = new GitRepository(scratchFolder(), { bare: false });
  const head = commits.reduce((parent, commit) => repository.commit(parent, ...[commit].flat()), undefined);
  repository.git(['reset', '-q', '--hard', head]);
  return repository;
}
