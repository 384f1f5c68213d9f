import { availableParallelism } from 'node:os';
import { chunks } from '../source/lists.ts';
import { inThreads, OverLimit, type ThreadLimits } from '../source/threads.ts';
import type { Unparsed } from './parse-thread.ts';
import type { Extraction } from './types.ts';

// Small enough that one job's files do not keep another's waiting.
const FILES_PER_TASK = 10;

interface Parser {
  parse: (files: readonly Unparsed[]) => Promise<Extraction[]>;
  /** The compiler takes half a second to load. Call this early when there is sure to be something to parse. */
  start: () => Promise<void>;
}

/** Each file has its own 10 s inside the thread. `seconds` is the backstop for a whole task. */
export function threadedParser(limits: ThreadLimits): Parser {
  const { run, start } = inThreads<readonly Unparsed[], string[]>(
    new URL('parse-thread', import.meta.url),
    limits,
  );
  async function parseTogether(files: readonly Unparsed[]): Promise<Extraction[]> {
    try {
      return (await run(files)).map((json) => JSON.parse(json) as Extraction);
    } catch (error) {
      if (!(error instanceof OverLimit)) throw error;
      // One at a time, so that only the file at fault is lost.
      return files.length === 1
        ? [{ fault: `${error.message} to parse` }]
        : (await Promise.all(files.map((file) => parseTogether([file])))).flat();
    }
  }
  return {
    parse: async (files) => (await Promise.all(chunks(files, FILES_PER_TASK).map(parseTogether))).flat(),
    start: () => start([]),
  };
}

// One core is left for the main thread and the compiler's own. On two cores, a second parser gains nothing.
export const { parse, start: startParser } = threadedParser({
  threads: Math.max(1, Math.min(availableParallelism() - 1, 4)),
  megabytes: 512,
  seconds: 60,
});
