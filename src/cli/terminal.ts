import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import envPaths from 'env-paths';
import type { AnalysisResult } from '../commands/analysis.ts';
import { folderCache } from '../facts/folder-cache.ts';
import { NO_CACHE, type FactsCache } from '../facts/load.ts';
import { toMarkdown } from '../report/markdown.ts';
import { toText } from '../report/terminal.ts';
import type { Snapshot } from '../source/snapshot.ts';
import { withFrames } from './frames.ts';

const BAR_WIDTH = 24;

export const FORMATS = ['text', 'markdown', 'json'] as const;

/** What a command gets from the process that runs it. */
export interface Terminal {
  cwd: string;
  env: Readonly<Record<string, string | undefined>>;
  stdout: { write(text: string): unknown; isTTY?: boolean };
  stderr: { write(text: string): unknown; isTTY?: boolean };
}

export interface OutputOptions {
  format: (typeof FORMATS)[number] | 'sarif';
  cache: boolean;
}

function isColoured({ env, stdout }: Terminal): boolean {
  if (env.NO_COLOR) return false;
  return env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : stdout.isTTY === true && env.TERM !== 'dumb';
}

/** `code` is what the result's places are in, and lets text show them. */
export async function print(
  terminal: Terminal,
  { format }: OutputOptions,
  result: AnalysisResult,
  code?: { snapshot: Snapshot; root: string },
): Promise<void> {
  const { cwd, stdout } = terminal;
  const data = format === 'json' ? await result.json() : format === 'sarif' && (await result.sarif?.());
  if (data) return void stdout.write(`${JSON.stringify(data, null, 2)}\n`);
  if (format === 'markdown') return void stdout.write(`${toMarkdown(result.blocks)}\n`);
  const blocks =
    code && stdout.isTTY
      ? await withFrames(result.blocks, code.snapshot, (shown) =>
          slashed(relative(code.root, join(cwd, shown))),
        )
      : result.blocks;
  stdout.write(`${toText(blocks, isColoured(terminal))}\n`);
}

/** Draws a bar on a terminal while there is much to do, and wipes it at the end. */
export function progressBar(
  { stderr }: Terminal,
  what: string,
  fewest = 1,
): (done: number, total: number) => void {
  return (done, total) => {
    if (!stderr.isTTY || total < fewest) return;
    const bar = '█'.repeat(Math.round((done / total) * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    stderr.write(`\r\x1b[K${done < total ? `${bar} ${done} of ${total} ${what}` : ''}`);
  };
}

/** In the user's cache folder and never in the repository, whose files must not be able to pose as facts. */
function cacheFolder({ env }: Terminal): string {
  return join(env.PATTERNS_CACHE_DIR || envPaths('pattern-steward', { suffix: '' }).cache, 'facts');
}

export function cacheFor(terminal: Terminal, { cache }: Pick<OutputOptions, 'cache'>): FactsCache {
  return cache ? folderCache(cacheFolder(terminal)) : NO_CACHE;
}

export function isCacheEmpty(terminal: Terminal, { cache }: Pick<OutputOptions, 'cache'>): boolean {
  return !cache || !existsSync(cacheFolder(terminal));
}

export function slashed(path: string): string {
  return path.split(sep).join('/');
}

/** Turns a path within `root` into one from the working directory. */
export function pathsFrom(cwd: string, root: string): (path: string) => string {
  return (path) => slashed(relative(cwd, join(root, path)));
}
