import { runProgram } from './cli/program.ts';
import type { Detection, Evaluations, ReviewResult, Suggestions } from './results.ts';

export type * from './results.ts';

export interface Options {
  /** The folder that paths are relative to. The working directory, by default. */
  cwd?: string;
  /** `false` neither reads nor writes the cache of parsed files. */
  cache?: boolean;
}

export interface PatternOptions extends Options {
  path?: string;
  pattern?: string;
  category?: string;
}

export interface SuggestOptions extends Options {
  path?: string;
  smell?: string;
  priority?: 'low' | 'medium' | 'high';
  focus?: string;
}

export interface ReviewOptions extends Options {
  base?: string;
  head?: string;
  /** A file of decisions to apply as well as the base's own. */
  decisions?: string;
  title?: string;
  body?: string;
}

/** Goes through the command line's own parser, so that the two can never differ. Bad input rejects, with its cause. */
async function run<Result>(
  command: string,
  { cwd = process.cwd(), cache = true, path, ...named }: Options & { path?: string },
): Promise<Result> {
  const flags = Object.entries(named as Record<string, string | undefined>).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name}=${value}`,
  );
  const output = { stdout: '', stderr: '' };
  const into = (name: keyof typeof output) => ({ write: (text: string) => (output[name] += text) });
  const args = [
    command,
    '--format=json',
    ...flags,
    ...(cache ? [] : ['--no-cache']),
    ...(path === undefined ? [] : ['--', path]),
  ];
  if ((await runProgram(args, { cwd, env: process.env, stdout: into('stdout'), stderr: into('stderr') })) > 1)
    throw new Error(output.stderr.replace(/^error: /gm, '').trim());
  return JSON.parse(output.stdout) as Result;
}

/** What the app would say of a change. The head defaults to the working tree. */
export function review(options: ReviewOptions = {}): Promise<ReviewResult> {
  return run('review', options);
}

export function detect(options: PatternOptions = {}): Promise<Detection> {
  return run('detect', options);
}

export function suggest(options: SuggestOptions = {}): Promise<Suggestions> {
  return run('suggest', options);
}

export function evaluate(options: PatternOptions = {}): Promise<Evaluations> {
  return run('evaluate', options);
}
