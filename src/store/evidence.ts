import { normalKey } from '../memory/decisions-file.ts';
import type { RepositoryDb } from './schema.ts';

export interface Evidence {
  supports: boolean;
  note: string;
  actor: string;
}

export async function saveEvidence(
  { db, repositoryId }: RepositoryDb,
  key: string,
  evidence: Evidence,
): Promise<void> {
  await db
    .insertInto('evidence')
    .values({ repository_id: repositoryId, key: normalKey(key), ...evidence })
    .execute();
}

/** The evidence that has not been learnt from yet, oldest first. It counts as learnt from now on. */
export async function takeEvidence({ db, repositoryId }: RepositoryDb, key: string): Promise<Evidence[]> {
  const rows = await db
    .updateTable('evidence')
    .set({ applied: true })
    .where('repository_id', '=', repositoryId)
    .where('key', '=', normalKey(key))
    .where('applied', '=', false)
    .returning(['id', 'supports', 'note', 'actor'])
    .execute();
  return rows.sort((a, b) => a.id - b.id);
}
