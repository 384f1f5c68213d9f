import { cacheKey, loadFacts } from '../facts/load.ts';
import { indexablePaths } from '../facts/load-project.ts';
import { chunks } from '../source/lists.ts';
import { cachedKeys } from '../store/facts-cache.ts';
import { syncDefaultBranch } from './default-branch.ts';
import type { Session } from './session.ts';

const FILES_AT_ONCE = 500;

/** Stores the default branch's decisions, and the facts of each file that is not cached yet. */
export async function indexRepository(session: Session): Promise<void> {
  const { snapshot } = await syncDefaultBranch(session);
  const known = await cachedKeys(session.store);
  const missing = indexablePaths(snapshot).filter((path) => !known.has(cacheKey(snapshot, path)));
  for (const batch of chunks(missing, FILES_AT_ONCE))
    await loadFacts(snapshot, batch, session.indexing.cache);
}
