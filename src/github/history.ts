import { manifestFormat } from '../memory/manifests/index.ts';
import { classOfPath } from '../source/file-class.ts';
import type { Commit } from '../source/history.ts';
import type { Snapshot } from '../source/snapshot.ts';
import { blobIdsAt } from './blob-ids.ts';
import type { Api } from './client.ts';

// With these, a first reading takes about 60 calls of the 5,000 that an installation has in an hour.
const MAX_MANIFESTS = 8;
const MESSAGE_PAGES = 5;
const MANIFEST_PAGES = 2;
const PER_PAGE = 100;

/** Recent commits, newest first, with their edits to manifests and no others. */
export async function readHistory(
  api: Api,
  sha: string,
  snapshot: Snapshot,
  since?: Date,
): Promise<Commit[]> {
  const commits = new Map(
    (await listCommits(api, { sha }, since ? 1 : MESSAGE_PAGES)).map((commit) => [commit.id, commit]),
  );
  const manifests = [...snapshot.files.keys()]
    .filter((path) => manifestFormat(path) && classOfPath(path) === 'product')
    .sort((a, b) => a.split('/').length - b.split('/').length);
  for (const path of manifests.slice(0, MAX_MANIFESTS)) {
    const listed = await listCommits(api, { sha, path, since: since?.toISOString() }, MANIFEST_PAGES);
    // A merge only brings together edits that are listed themselves.
    const editors = listed.filter(({ parents }) => parents.length === 1);
    const blobs = await blobIdsAt(
      api,
      editors.flatMap(({ id, parents }) => [id, ...parents]).map((id) => `${id}:${path}`),
    );
    for (const commit of editors) {
      const known = commits.get(commit.id) ?? commit;
      known.edits.push({
        path,
        before: blobs.get(`${commit.parents[0] ?? ''}:${path}`),
        after: blobs.get(`${commit.id}:${path}`),
      });
      commits.set(commit.id, known);
    }
  }
  return [...commits.values()].sort((a, b) => Date.parse(b.date) - Date.parse(a.date));
}

async function listCommits(
  { octokit, repo }: Api,
  query: { sha: string; path?: string; since?: string },
  pages: number,
): Promise<Commit[]> {
  const commits: Commit[] = [];
  for (let page = 1; page <= pages && commits.length === (page - 1) * PER_PAGE; page++) {
    const { data } = await octokit.rest.repos.listCommits({ ...repo, ...query, page, per_page: PER_PAGE });
    commits.push(
      ...data.map(({ sha, parents, author, commit }) => ({
        id: sha,
        parents: parents.map((parent) => parent.sha),
        author: { login: author?.login, name: commit.author?.name ?? '', email: commit.author?.email ?? '' },
        date: commit.committer?.date ?? commit.author?.date ?? '',
        message: commit.message,
        edits: [],
      })),
    );
  }
  return commits;
}
