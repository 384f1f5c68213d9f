import { decode } from '../../source/decode.ts';
import { firstParentLog } from '../../source/git-history.ts';
import { gitBlobs, gitSnapshots } from '../../source/git-snapshot.ts';
import type { Decision } from '../decision.ts';
import { mineHistory } from './mine.ts';

export async function mineRepository(root: string, commit: string): Promise<Decision[]> {
  const [commits, head] = await Promise.all([firstParentLog(root, commit), gitSnapshots(root)(commit)]);
  const readBlobs = gitBlobs(root);
  // The oldest commit of a shallow clone has no parent to compare with, so what it did is not known.
  const known = commits.filter(({ parents }) => parents.length > 0);
  return mineHistory(known, head, async (blobs) => {
    const contents = await readBlobs(blobs.map((blob) => ({ blob, size: 0 })));
    return new Map([...contents].map(([blob, bytes]) => [blob, decode(bytes)]));
  });
}
