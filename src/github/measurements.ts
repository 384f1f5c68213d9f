import { addDays, dayOf } from '../memory/dates.ts';
import { factsAskedBy, isLive, type Decision } from '../memory/decision.ts';
import { isMeasuredInTree, measureTree } from '../memory/measure.ts';
import { countPeople, TEAM, TEAM_WINDOW_DAYS, type Facts } from '../memory/team-facts.ts';
import type { Author } from '../source/git.ts';
import { unique } from '../source/lists.ts';
import type { Snapshot } from '../source/snapshot.ts';
import { dropMeasurement, listStoredFacts, readFacts, saveFact } from '../store/team-facts.ts';
import { unless } from './failures.ts';
import type { Access, Session } from './session.ts';

// Past this many commits in the window, the latest stand for all.
const MAX_COMMITS_COUNTED = 3000;
const ISSUE = /^issue:([\w-]+)\/([\w.-]+)#(\d{1,9})$/;

/** The stored facts. What a condition asks about, and nobody has reported, is measured once for each commit and day. */
export async function currentFacts(
  session: Session,
  { commit, snapshot }: { commit?: string; snapshot: Snapshot },
  decisions: readonly Decision[],
): Promise<Facts> {
  const { store } = session;
  const now = new Date();
  const stored = await listStoredFacts(store);
  const isFresh = (name: string): boolean =>
    stored.some(
      (fact) =>
        fact.name === name &&
        (fact.source === 'reported' ||
          (fact.origin === commit && dayOf(fact.at) === dayOf(now) && !ISSUE.test(name))),
    );
  const stale = unique(decisions.filter(isLive).flatMap(factsAskedBy)).filter((name) => !isFresh(name));
  if (commit === undefined || stale.length === 0) return readFacts(store);

  const values = await measureTree(snapshot, stale.filter(isMeasuredInTree), session.indexing.cache);
  if (stale.includes(TEAM))
    values.set(
      TEAM,
      String(countPeople(await recentAuthors(session, commit, addDays(dayOf(now), -TEAM_WINDOW_DAYS)))),
    );
  for (const name of stale) {
    const value = values.get(name) ?? (await issueState(session, name));
    if (value !== undefined)
      await saveFact(store, { name, source: 'measured', value, origin: commit, at: now });
    else if (stored.some((fact) => fact.name === name)) await dropMeasurement(store, name);
  }
  return readFacts(store);
}

/** What is read from a private repository would show in a public one's checks. */
export async function isReadableFrom(
  { octokit, isPrivate }: Access,
  other: Access['repo'],
): Promise<boolean> {
  return isPrivate || (await unless([403, 404], octokit.rest.repos.get(other)))?.data.private === false;
}

async function issueState(access: Access, name: string): Promise<string | undefined> {
  const [, owner, repo, number] = ISSUE.exec(name) ?? [];
  if (!owner || !repo || !(await isReadableFrom(access, { owner, repo }))) return undefined;
  return (
    await unless(
      [403, 404, 410],
      access.octokit.rest.issues.get({ owner, repo, issue_number: Number(number) }),
    )
  )?.data.state;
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
