import { addDays, dayOf } from '../memory/dates.ts';
import { factsAskedBy, isLive, type Decision } from '../memory/decision.ts';
import { countPeople, TEAM, TEAM_WINDOW_DAYS, type Facts } from '../memory/team-facts.ts';
import { DEFAULT_CONFIG, type ExtendsReader } from '../review/config.ts';
import type { Policy } from '../review/policy.ts';
import { readConfig, readDecisions } from '../review/settings-files.ts';
import { decode } from '../source/decode.ts';
import type { Author } from '../source/git.ts';
import { memoize } from '../source/lists.ts';
import type { Problem } from '../source/problem.ts';
import { EMPTY_SNAPSHOT, OVERSIZED, type Snapshot } from '../source/snapshot.ts';
import { listAllowances } from '../store/allowances.ts';
import { editsFromFile, listDecisions, saveDecisions } from '../store/decisions.ts';
import { listStoredFacts, readFacts, saveFact } from '../store/team-facts.ts';
import { unless } from './failures.ts';
import type { Access, Session } from './session.ts';

// Past this many commits in the window, the latest stand for all.
const MAX_COMMITS_COUNTED = 3000;

export interface DefaultBranch {
  /** None in an empty repository. */
  commit?: string;
  snapshot: Snapshot;
  /** Faults in its decisions file. While there are any, what was stored before stays in force. */
  problems: Problem[];
}

export async function readTip(session: Access): Promise<DefaultBranch & { decisions?: Decision[] }> {
  const ref = await unless(
    [404, 409],
    session.octokit.rest.git.getRef({ ...session.repo, ref: `heads/${session.defaultBranch}` }),
  );
  if (!ref) return { snapshot: EMPTY_SNAPSHOT, problems: [] };
  const commit = ref.data.object.sha;
  const snapshot = await session.snapshot(commit);
  const { value, problems = [] } = await readDecisions(snapshot);
  return { commit, snapshot, problems, decisions: value };
}

/** Reads the default branch and stores its decisions. Every job does, so a missed push event loses nothing. */
export async function syncDefaultBranch(session: Session): Promise<DefaultBranch> {
  const { store, services } = session;
  const seen = await readTip(session);
  if (!seen.decisions || (await editsFromFile(store, seen.decisions)).length === 0) return seen;

  return services.database.withLock(`decisions:${store.repositoryId}`, async () => {
    // Read again under the lock, or a slow worker could put an older file over a newer one.
    const tip = await readTip(session);
    const edits = tip.decisions ? await editsFromFile(store, tip.decisions) : [];
    await store.db
      .transaction()
      .execute((db) => saveDecisions({ ...store, db }, edits, `commit ${tip.commit ?? ''}`));
    return tip;
  });
}

/** The stored facts, with the team counted anew if a condition asks about it and nobody has reported it. */
export async function currentFacts(
  session: Session,
  { commit }: DefaultBranch,
  decisions: readonly Decision[],
): Promise<Facts> {
  const now = new Date();
  if (
    commit !== undefined &&
    decisions.some((decision) => isLive(decision) && factsAskedBy(decision).includes(TEAM))
  ) {
    const known = (await listStoredFacts(session.store)).filter(({ name }) => name === TEAM);
    const isFresh = known.some(
      ({ source, origin, at }) => source === 'reported' || (origin === commit && dayOf(at) === dayOf(now)),
    );
    if (!isFresh) {
      const people = countPeople(
        await recentAuthors(session, commit, addDays(dayOf(now), -TEAM_WINDOW_DAYS)),
      );
      await saveFact(session.store, {
        name: TEAM,
        source: 'measured',
        value: String(people),
        origin: commit,
        at: now,
      });
    }
  }
  return readFacts(session.store);
}

export async function recentAuthors(
  { octokit, repo }: Access,
  sha: string,
  since: string,
): Promise<Author[]> {
  const authors: Author[] = [];
  for await (const { data } of octokit.paginate.iterator(octokit.rest.repos.listCommits, {
    ...repo,
    sha,
    since: `${since}T00:00:00Z`,
    per_page: 100,
  })) {
    authors.push(
      ...data.map(({ author, commit }) => ({
        login: author?.login,
        name: commit.author?.name ?? '',
        email: commit.author?.email ?? '',
      })),
    );
    if (authors.length >= MAX_COMMITS_COUNTED) break;
  }
  return authors;
}

export function extendsReader({ octokit, repo: own, isPrivate }: Access): ExtendsReader {
  const missing = { fault: 'was not found, or the app cannot read it from here' };
  const read = memoize(async (location: string): ReturnType<ExtendsReader> => {
    const [owner, repo, path] = JSON.parse(location) as [string, string, string];
    // A private file's keys and faults would show in this repository's public checks.
    if (
      !isPrivate &&
      (await unless([403, 404], octokit.rest.repos.get({ owner, repo })))?.data.private !== false
    )
      return missing;
    const file = (await unless([403, 404], octokit.rest.repos.getContent({ owner, repo, path })))?.data;
    if (!file || Array.isArray(file) || file.type !== 'file') return missing;
    return file.encoding === 'base64'
      ? { text: decode(Buffer.from(file.content, 'base64')) }
      : { fault: `is ${OVERSIZED}` };
  });
  return ({ owner = own.owner, repository, path }) => read(JSON.stringify([owner, repository, path]));
}

export async function loadPolicy(session: Session, pulls: readonly number[]): Promise<Policy> {
  const branch = await syncDefaultBranch(session);
  const readExtended = extendsReader(session);
  const config = await readConfig(branch.snapshot, readExtended);
  const decisions = await listDecisions(session.store);
  return {
    config: config.value ?? DEFAULT_CONFIG,
    decisions,
    facts: await currentFacts(session, branch, decisions),
    ...(await listAllowances(session.store, pulls)),
    today: dayOf(new Date()),
    problems: { config: config.problems ?? [], decisions: branch.problems },
    readExtended,
  };
}
