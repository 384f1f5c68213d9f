import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { openDatabase, type Database } from './database.ts';
import { FolderInUse } from './embedded-engine.ts';

const IDLE_MS = 1500;
// Longer than it takes the lock of a killed process to lapse.
const PATIENCE_MS = 30_000;
const RETRY_MS = 250;

export interface BorrowedDatabase {
  use<T>(work: (database: Database) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** An embedded database that is open only while it is in use, so that several editors can share its folder. */
export function borrowDatabase(folder: string, onError: (error: Error) => void): BorrowedDatabase {
  const inTurn = pLimit(1);
  let open: Database | undefined;
  let idle: NodeJS.Timeout | undefined;

  async function openWhenFree(deadline: number): Promise<Database> {
    try {
      return await openDatabase({ folder }, onError);
    } catch (error) {
      if (!(error instanceof FolderInUse) || Date.now() > deadline) throw error;
      await sleep(RETRY_MS);
      return openWhenFree(deadline);
    }
  }
  const close = (): Promise<void> =>
    inTurn(async () => {
      clearTimeout(idle);
      const database = open;
      open = undefined;
      await database?.close();
    });
  return {
    close,
    use: (work) =>
      inTurn(async () => {
        clearTimeout(idle);
        open ??= await openWhenFree(Date.now() + PATIENCE_MS);
        try {
          return await work(open);
        } finally {
          idle = setTimeout(() => void close().catch(onError), IDLE_MS);
        }
      }),
  };
}
