import { dayOf } from '../memory/dates.ts';
import { DECISIONS_PATHS, type Decision } from '../memory/decision.ts';
import { DEFAULT_CONFIG, withDemotions, type ExtendsReader } from '../review/config.ts';
import type { Policy } from '../review/policy.ts';
import { readConfig, readDecisions } from '../review/settings-files.ts';
import { decode } from '../source/decode.ts';
import { memoize } from '../source/lists.ts';
import type { Problem } from '../source/problem.ts';
import { EMPTY_SNAPSHOT, OVERSIZED, type Snapshot } from '../source/snapshot.ts';
import { listAllowances } from '../store/allowances.ts';
import { decisionsInForce, decisionsVersion, saveDecisions } from '../store/decisions.ts';
import { editsFromFiles } from '../store/file-sync.ts';
import { listRefused } from '../store/observations.ts';
import { unless } from './failures.ts';
import { currentFacts, isReadableFrom } from './measurements.ts';
import type { Access, Session } from './session.ts';

export interface DefaultBranch {
  /** None in an empty repository. */
  commit?: string;
  snapshot: Snapshot;
  /** Faults in its decisions file. While there are any, what was stored before stays in force. */
  problems: Problem[];
}

export async function readTip(session: Access): Promise<Omit<DefaultBranch, 'problems'>> {
  const ref = await unless(
    [404, 409],
    session.octokit.rest.git.getRef({ ...session.repo, ref: `heads/${session.defaultBranch}` }),
  );
  if (!ref) return { snapshot: EMPTY_SNAPSHOT };
  const commit = ref.data.object.sha;
  return { commit, snapshot: await session.snapshot(commit) };
}

function fileKey({ store, repo }: Session, { files }: Snapshot): string {
  return [store.repositoryId, repo.repo, ...DECISIONS_PATHS.map((path) => files.get(path)?.blob)].join(' ');
}

async function readTipWithDecisions(session: Session): Promise<DefaultBranch & { decisions?: Decision[] }> {
  const { commit, snapshot } = await readTip(session);
  if (commit === undefined) return { snapshot, problems: [] };
  const { decisionFiles } = session.services.recent;
  const key = fileKey(session, snapshot);
  const parsed = decisionFiles.get(key) ?? (await readDecisions(snapshot));
  // A fault may be one of reading, which can pass.
  if (parsed.value) decisionFiles.set(key, parsed);
  const { value, problems = [] } = parsed;
  return { commit, snapshot, problems, decisions: value?.map((decision) => inScopeOf(session, decision)) };
}

/** GitHub gives an owner's `.github` repository the settings that all the others share. */
export function inScopeOf({ repo }: Access, decision: Decision): Decision {
  return repo.repo === '.github' ? { ...decision, scope: 'owner' } : decision;
}

async function isStored(session: Session, snapshot: Snapshot, decisions: Decision[]): Promise<boolean> {
  const { store, services } = session;
  const state = `${fileKey(session, snapshot)} ${await decisionsVersion(store)}`;
  if (services.recent.inStep.get(store.repositoryId) === state) return true;
  if ((await editsFromFiles(store, 'file', decisions)).length > 0) return false;
  services.recent.inStep.set(store.repositoryId, state);
  return true;
}

/** Reads the default branch and stores its decisions. Every job does, so a missed push event loses nothing. */
export async function syncDefaultBranch(session: Session): Promise<DefaultBranch> {
  const { store, services } = session;
  const seen = await readTipWithDecisions(session);
  if (!seen.decisions || (await isStored(session, seen.snapshot, seen.decisions))) return seen;

  return services.database.withLock(`decisions:${store.repositoryId}`, async () => {
    // Read again under the lock, or a slow worker could put an older file over a newer one.
    const tip = await readTipWithDecisions(session);
    const edits = tip.decisions ? await editsFromFiles(store, 'file', tip.decisions) : [];
    await store.db
      .transaction()
      .execute((db) => saveDecisions({ ...store, db }, edits, `commit ${tip.commit ?? ''}`));
    return tip;
  });
}

export function extendsReader(access: Access): ExtendsReader {
  const { octokit, repo: own } = access;
  const missing = { fault: 'was not found, or the app cannot read it from here' };
  const read = memoize(async (location: string): ReturnType<ExtendsReader> => {
    const [owner, repo, path] = JSON.parse(location) as [string, string, string];
    if (!(await isReadableFrom(access, { owner, repo }))) return missing;
    const file = (await unless([403, 404], octokit.rest.repos.getContent({ owner, repo, path })))?.data;
    if (!file || Array.isArray(file) || file.type !== 'file') return missing;
    return file.encoding === 'base64'
      ? { text: decode(Buffer.from(file.content, 'base64')) }
      : { fault: `is ${OVERSIZED}` };
  });
  return ({ owner = own.owner, repository, path }) => read(JSON.stringify([owner, repository, path]));
}

export async function loadPolicy(
  session: Session,
  pulls: readonly number[],
  synced?: DefaultBranch,
): Promise<Policy> {
  const branch = synced ?? (await syncDefaultBranch(session));
  const readExtended = extendsReader(session);
  const config = await readConfig(branch.snapshot, readExtended);
  const decisions = await decisionsInForce(session.store, session.services.recent.decisions);
  return {
    config: withDemotions(config.value ?? DEFAULT_CONFIG, await listRefused(session.store)),
    decisions,
    facts: await currentFacts(session, branch, decisions),
    ...(await listAllowances(session.store, pulls)),
    today: dayOf(new Date()),
    problems: { config: config.problems ?? [], decisions: branch.problems },
    readExtended,
  };
}
