import { join, relative, sep } from 'node:path';
import envPaths from 'env-paths';
import type { AnalysisResult } from '../commands/analysis.ts';
import { folderCache } from '../facts/folder-cache.ts';
import { NO_CACHE, type FactsCache } from '../facts/load.ts';
import { toMarkdown } from '../report/markdown.ts';
import { toText } from '../report/terminal.ts';

export const FORMATS = ['text', 'markdown', 'json'] as const;

/** What a command gets from the process that runs it. */
export interface Terminal {
  cwd: string;
  env: Readonly<Record<string, string | undefined>>;
  stdout: { write(text: string): unknown };
  stderr: { write(text: string): unknown; isTTY?: boolean };
}

export interface OutputOptions {
  format: (typeof FORMATS)[number] | 'sarif';
  cache: boolean;
}

export async function print(
  { stdout }: Terminal,
  { format }: OutputOptions,
  result: AnalysisResult,
): Promise<void> {
  const data = format === 'json' ? await result.json() : format === 'sarif' && result.sarif?.();
  if (data) stdout.write(`${JSON.stringify(data, null, 2)}\n`);
  else stdout.write(`${(format === 'markdown' ? toMarkdown : toText)(result.blocks)}\n`);
}

/** In the user's cache folder and never in the repository, whose files must not be able to pose as facts. */
export function cacheFor({ env }: Terminal, { cache }: Pick<OutputOptions, 'cache'>): FactsCache {
  return cache
    ? folderCache(join(env.PATTERNS_CACHE_DIR || envPaths('pattern-steward', { suffix: '' }).cache, 'facts'))
    : NO_CACHE;
}

export function slashed(path: string): string {
  return path.split(sep).join('/');
}

/** Turns a path within `root` into one from the working directory. */
export function pathsFrom(cwd: string, root: string): (path: string) => string {
  return (path) => slashed(relative(cwd, join(root, path)));
}
