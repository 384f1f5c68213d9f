import { cacheKey, loadFacts } from '../facts/load.ts';
import { indexablePaths } from '../facts/load-project.ts';
import { dayOf } from '../memory/dates.ts';
import { DEFAULT_CONFIG } from '../review/config.ts';
import { readConfig } from '../review/settings-files.ts';
import { patternCounts, survey } from '../review/survey.ts';
import { chunks } from '../source/lists.ts';
import type { Snapshot } from '../source/snapshot.ts';
import { cachedKeys, databaseCache, evictFacts } from '../store/facts-cache.ts';
import { readSurvey, saveSurvey } from '../store/surveys.ts';
import { extendsReader, syncDefaultBranch } from './default-branch.ts';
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
  await countPatterns(session, snapshot);
}

/** For the dashboard. It takes every rule over every file, so it is done once a day at most. */
async function countPatterns(session: Session, snapshot: Snapshot): Promise<void> {
  const last = await readSurvey(session.store);
  if (last && last.patterns.length > 0 && dayOf(last.at) === dayOf(new Date())) return;
  const { value: config = DEFAULT_CONFIG } = await readConfig(snapshot, extendsReader(session));
  await saveSurvey(
    session.store,
    patternCounts(await survey(snapshot, [...snapshot.files.keys()], config, session.indexing)),
  );
}
