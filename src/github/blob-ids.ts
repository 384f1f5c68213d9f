import { chunks, unique } from '../source/lists.ts';
import type { Api } from './client.ts';

export const NAMES_PER_QUERY = 200;

/** The blob that each `commit:path` names, if any. */
export async function blobIdsAt(
  { octokit, repo }: Api,
  names: readonly string[],
): Promise<Map<string, string | undefined>> {
  const blobs = new Map<string, string | undefined>();
  for (const batch of chunks(unique(names), NAMES_PER_QUERY)) {
    const { repository } = await octokit.graphql<{ repository: Record<string, { oid: string } | null> }>(
      `query ($owner: String!, $repo: String!, ${batch.map((_, at) => `$e${at}: String!`).join(', ')}) {
        repository(owner: $owner, name: $repo) { ${batch.map((_, at) => `e${at}: object(expression: $e${at}) { oid }`).join(' ')} }
      }`,
      { ...repo, ...Object.fromEntries(batch.map((name, at) => [`e${at}`, name])) },
    );
    batch.forEach((name, at) => blobs.set(name, repository[`e${at}`]?.oid));
  }
  return blobs;
}
