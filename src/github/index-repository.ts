import { cacheKey, loadFacts } from '../facts/load.ts';
import { indexablePaths } from '../facts/load-project.ts';
import { chunks } from '../source/lists.ts';
import { cachedKeys, databaseCache, evictFacts } from '../store/facts-cache.ts';
import { syncDefaultBranch } from './default-branch.ts';
import { observeHistory, syncRecords } from './read-memory.ts';
import { requestSweep } from './recheck.ts';
import type { Session } from './session.ts';

const FILES_AT_ONCE = 500;

/** Stores the default branch's decisions and records, the facts of each file that is not cached yet, and proposals. */
export async function indexRepository(session: Session): Promise<void> {
  const { snapshot, commit } = await syncDefaultBranch(session);
  if (commit === undefined) return;
  await syncRecords(session, commit, snapshot);
  const known = await cachedKeys(session.store);
  const missing = indexablePaths(snapshot).filter((path) => !known.has(cacheKey(snapshot, path)));
  for (const batch of chunks(missing, FILES_AT_ONCE))
    await loadFacts(snapshot, batch, databaseCache(session.store));
  const current = new Set([...snapshot.files.keys()].map((path) => cacheKey(snapshot, path)));
  await evictFacts(
    session.store,
    [...known].filter((key) => !current.has(key)),
  );
  await requestSweep(session, session.jobId);
  await observeHistory(session, commit, snapshot);
}
