import type { Story } from '../review/modes/story.ts';
import { headPaths } from '../source/change.ts';
import { classOfPath, isSource } from '../source/file-class.ts';
import { groupBy } from '../source/lists.ts';
import { blobIdsAt, NAMES_PER_QUERY } from './blob-ids.ts';
import type { Pull, Range } from './changes.ts';
import type { Api } from './client.ts';

/**
 * GitHub lists a commit's files one call at a time. One query for the changed files' blobs at each commit tells the same,
 * and is needed only where the order could matter: several commits, over several kinds of file.
 */
export async function readStory(
  api: Api,
  { title, body, isDraft }: Pull,
  { change, commits }: Range,
): Promise<Story> {
  const kinds = [
    ...groupBy(headPaths(change), (path) => `${classOfPath(path)} ${String(isSource(path))}`).values(),
  ];
  const own = commits.filter(({ parents }) => parents.length === 1);
  const revisions = new Set(own.flatMap(({ sha, parents }) => [sha, ...parents]));
  const perKind = Math.floor(NAMES_PER_QUERY / revisions.size / kinds.length);
  const isOneStep = own.length === 1 || kinds.length === 1;
  const paths = isOneStep ? [] : kinds.flatMap((kind) => kind.slice(0, perKind));
  const blobs = await blobIdsAt(
    api,
    [...revisions].flatMap((sha) => paths.map((path) => `${sha}:${path}`)),
  );
  return {
    ...{ title, body, isDraft },
    commits: own.map(({ sha, parents: [parent = ''], message }) => ({
      message,
      paths: isOneStep
        ? headPaths(change)
        : paths.filter((path) => blobs.get(`${sha}:${path}`) !== blobs.get(`${parent}:${path}`)),
    })),
  };
}
