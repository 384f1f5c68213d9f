import { proposeConventions } from '../memory/conventions.ts';
import { manifestFormat } from '../memory/manifests/index.ts';
import { mineHistory } from '../memory/mining/mine.ts';
import { readPackageUses } from '../memory/package-uses.ts';
import { loadProject } from '../facts/load-project.ts';
import { readConfig, readRecords } from '../review/settings-files.ts';
import { decode } from '../source/decode.ts';
import type { Snapshot } from '../source/snapshot.ts';
import { listDecisions, saveDecisions, saveProposals } from '../store/decisions.ts';
import { editsFromFiles } from '../store/file-sync.ts';
import { lastMined, markMined } from '../store/repositories.ts';
import { blobReader } from './blobs.ts';
import { extendsReader, inScopeOf } from './default-branch.ts';
import { readHistory } from './history.ts';
import { recheckOpenPulls } from './recheck.ts';
import type { Session } from './session.ts';

// A commit's date is when it was written, which for a merged branch is well before it arrived.
const LOOK_BACK_MS = 30 * 24 * 3600 * 1000;

/** Stores what the ADRs say. While the config is invalid, where they are is not known, and what was stored stays. */
export async function syncRecords(session: Session, commit: string, snapshot: Snapshot): Promise<void> {
  const { store, services } = session;
  const { value: config } = await readConfig(snapshot, extendsReader(session));
  if (!config) return;
  const records = (await readRecords(snapshot, config)).decisions.map((decision) =>
    inScopeOf(session, decision),
  );
  await services.database.withLock(`decisions:${store.repositoryId}`, async () => {
    const edits = await editsFromFiles(store, 'adr', records);
    await store.db.transaction().execute((db) => saveDecisions({ ...store, db }, edits, `commit ${commit}`));
    if (edits.length > 0) await recheckOpenPulls(session, session.jobId);
  });
}

/** Proposes what the history since the last reading suggests, and withdraws proposals whose package has come back. */
export async function observeHistory(session: Session, commit: string, snapshot: Snapshot): Promise<void> {
  const { store } = session;
  const [now, last] = [new Date(), await lastMined(store)];
  const commits = await readHistory(
    session,
    commit,
    snapshot,
    last && new Date(last.getTime() - LOOK_BACK_MS),
  );
  const readBlobs = blobReader(session);
  const proposals = await mineHistory(commits, snapshot, async (blobs) => {
    const contents = await readBlobs(blobs.map((blob) => ({ blob, size: 0 })));
    return new Map([...contents].map(([blob, bytes]) => [blob, decode(bytes)]));
  });

  // Conventions change slowly and take the whole index, so they are looked for at the first reading only.
  const { project } = await loadProject(snapshot, [], {
    ...session.indexing,
    withoutContext: last !== undefined,
  });
  const { byFile } = await readPackageUses(
    snapshot,
    project,
    [...snapshot.files.keys()].filter(manifestFormat),
  );
  const inUse = new Set([...byFile.values()].flat().map(({ name }) => name));
  await store.db.transaction().execute(async (db) => {
    const scope = { ...store, db };
    const undone = (await listDecisions(scope)).filter(
      ({ status, source, match }) =>
        status === 'proposed' &&
        (source.type === 'history' || source.type === 'pull') &&
        match.packages?.every((name) => inUse.has(name)),
    );
    await saveDecisions(
      scope,
      undone.map((entry) => ({ entry: { ...entry, status: 'retired' }, action: 'retired' })),
      `commit ${commit}`,
    );
    await saveProposals(scope, [...proposals, ...proposeConventions(project, commit)], `commit ${commit}`);
    await markMined(scope, now);
  });
}
