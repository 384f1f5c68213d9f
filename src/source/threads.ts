import { extname } from 'node:path';
import pLimit from 'p-limit';
import { once } from './lists.ts';
import { codeOf } from './problem.ts';

const IDLE_MS = 120_000;

export interface ThreadLimits {
  threads: number;
  megabytes: number;
  seconds: number;
}

interface Threads<Task, Result> {
  run: (task: Task) => Promise<Result>;
  /** Resolves once a thread is on its way, so that it can load while the caller is busy. */
  start: (idleTask: Task) => Promise<void>;
}

/** A task ran into its thread's limits. The message says which, and continues a sentence such as "It …". */
export class OverLimit extends Error {}

/** Run from its source, as in tests, a thread needs the loader that the main thread was given. */
function loaderArguments(): string[] {
  if (extname(import.meta.url) !== '.ts') return [];
  const loader = new URL('../../node_modules/tsx/dist/esm/api/index.mjs', import.meta.url).href;
  return [
    '--import',
    `data:text/javascript,${encodeURIComponent(`(await import(${JSON.stringify(loader)})).register()`)}`,
  ];
}

/** Calls the default export of a module, named without its extension, in threads that start when first needed. */
export function inThreads<Task, Result>(
  module: URL,
  { threads, megabytes, seconds }: ThreadLimits,
): Threads<Task, Result> {
  const pool = once(async () => {
    const { Piscina } = await import('piscina');
    return new Piscina<Task, Result>({
      ...{ filename: module.href + extname(import.meta.url), execArgv: loaderArguments() },
      ...{ minThreads: 0, maxThreads: threads, idleTimeout: IDLE_MS, recordTiming: false },
      resourceLimits: { maxOldGenerationSizeMb: megabytes },
      // A thread that dies between tasks is replaced. Unheard, the event would end the process.
    }).on('error', () => undefined);
  });
  // The clock starts when a thread is free, and not while the task waits for one.
  const inTurn = pLimit(threads);
  const run = (task: Task): Promise<Result> =>
    inTurn(async () => {
      const running = await pool();
      const signal = AbortSignal.timeout(seconds * 1000);
      try {
        return await running.run(task, { signal });
      } catch (error) {
        if (signal.aborted) throw new OverLimit(`took longer than the ${seconds} s limit`);
        if (codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY')
          throw new OverLimit(`needed more than the ${megabytes} MB limit`);
        throw error;
      }
    });
  async function start(idleTask: Task): Promise<void> {
    // Whatever is wrong will be wrong for the first real task too, and is reported then.
    (await pool()).run(idleTask).catch(() => undefined);
  }
  return { run, start };
}
