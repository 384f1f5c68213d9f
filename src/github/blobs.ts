import { blobId } from '../source/digest.ts';
import type { BlobReader, Entry } from '../source/snapshot.ts';
import type { Api } from './client.ts';
import { hasStatus, rateLimitWait, unless } from './failures.ts';

const BLOBS_PER_QUERY = 100;
// GraphQL gives up on a query after 10 s, and cuts a blob's text at 512,000 bytes.
const BYTES_PER_QUERY = 2_000_000;
const MAX_TEXT_BYTES = 500_000;

type BlobAnswer = { repository: Record<string, { text?: string | null } | null> | null };

/** Reads blobs in batches. A blob that GraphQL does not give back byte for byte is fetched on its own. */
export function blobReader(api: Api): BlobReader {
  return async (entries) => {
    const blobs = new Map<string, Uint8Array>();
    for (const batch of batchesOf(entries.filter(({ size }) => size <= MAX_TEXT_BYTES))) {
      for (const [id, bytes] of await readAsText(api, batch)) blobs.set(id, bytes);
    }
    for (const { blob } of entries) {
      const bytes = blobs.get(blob) ?? (await readRaw(api, blob));
      if (bytes) blobs.set(blob, bytes);
    }
    return blobs;
  };
}

function batchesOf(entries: Entry[]): Entry[][] {
  const batches: Entry[][] = [];
  let bytes = 0;
  for (const entry of entries) {
    const last = batches.at(-1);
    const fits = last && last.length < BLOBS_PER_QUERY && bytes + entry.size <= BYTES_PER_QUERY;
    bytes = (fits ? bytes : 0) + entry.size;
    if (fits) last.push(entry);
    else batches.push([entry]);
  }
  return batches;
}

async function readAsText({ octokit, repo }: Api, entries: Entry[]): Promise<Map<string, Uint8Array>> {
  const variables = entries.map((_, index) => `$b${index}: GitObjectID!`).join(', ');
  const fields = entries
    .map((_, index) => `b${index}: object(oid: $b${index}) { ... on Blob { text } }`)
    .join(' ');
  const { repository } = await octokit
    .graphql<BlobAnswer>(
      `query ($owner: String!, $repo: String!, ${variables}) { repository(owner: $owner, name: $repo) { ${fields} } }`,
      { ...repo, ...Object.fromEntries(entries.map(({ blob }, index) => [`b${index}`, blob])) },
    )
    .catch(partialAnswer);
  // Keyed by what the text hashes to, so text that was transcoded or cut simply goes unclaimed.
  const texts = Object.values(repository ?? {}).flatMap((blob) =>
    typeof blob?.text === 'string' ? [Buffer.from(blob.text)] : [],
  );
  return new Map(texts.map((bytes) => [blobId(bytes), bytes]));
}

/** A heavy query can come back with part of its data and an error. What is missing is then read one by one. */
function partialAnswer(error: unknown): BlobAnswer {
  const isPartial = (error as Error).name === 'GraphqlResponseError' && rateLimitWait(error) === undefined;
  if (!isPartial && !hasStatus(error, 403, 404)) throw error;
  return (error as { data?: BlobAnswer | null }).data ?? { repository: null };
}

async function readRaw({ octokit, repo }: Api, id: string): Promise<Uint8Array | undefined> {
  const answer = await unless([404, 422], octokit.rest.git.getBlob({ ...repo, file_sha: id }));
  return answer && Buffer.from(answer.data.content, 'base64');
}
