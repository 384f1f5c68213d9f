import type { Decision } from '../memory/decision.ts';
import { normalKey } from '../memory/decisions-file.ts';
import { digest } from '../source/digest.ts';
import { chunks } from '../source/lists.ts';
import type { RepositoryDb } from './schema.ts';

// A statement takes 65,535 parameters at most.
const ROWS_PER_STATEMENT = 1000;

export interface DecisionEdit {
  entry: Decision;
  action: 'recorded' | 'changed' | 'retired';
  /** Left as it is when not given. */
  fileDigest?: string | null;
}

export async function listDecisions({ db, repositoryId }: RepositoryDb): Promise<Decision[]> {
  const rows = await db
    .selectFrom('decisions')
    .select(['key', 'entry'])
    .where('repository_id', '=', repositoryId)
    .execute();
  return rows.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ entry }) => entry);
}

/** Writes decisions, and adds each to its history. Call it inside a transaction. */
export async function saveDecisions(
  { db, repositoryId }: RepositoryDb,
  edits: readonly DecisionEdit[],
  actor: string,
): Promise<void> {
  const rowOf = ({ entry }: DecisionEdit) => ({
    repository_id: repositoryId,
    key: normalKey(entry.key),
    entry: JSON.stringify(entry),
  });
  for (const batch of chunks(edits, ROWS_PER_STATEMENT)) {
    const setsDigest = batch.some(({ fileDigest }) => fileDigest !== undefined);
    await db
      .insertInto('decisions')
      .values(batch.map((edit) => ({ ...rowOf(edit), file_digest: edit.fileDigest })))
      .onConflict((conflict) =>
        conflict.columns(['repository_id', 'key']).doUpdateSet((row) => ({
          entry: row.ref('excluded.entry'),
          file_digest: row.ref(setsDigest ? 'excluded.file_digest' : 'decisions.file_digest'),
        })),
      )
      .execute();
    await db
      .insertInto('decision_history')
      .values(batch.map((edit) => ({ ...rowOf(edit), action: edit.action, actor })))
      .execute();
  }
}

/**
 * The edits that bring the stored decisions in line with the file.
 * Only an entry that differs from the last reading is applied, so `forget` outlasts an untouched file.
 */
export async function editsFromFile(
  scope: RepositoryDb,
  entries: readonly Decision[],
): Promise<DecisionEdit[]> {
  const rows = await scope.db
    .selectFrom('decisions')
    .select(['key', 'entry', 'file_digest'])
    .where('repository_id', '=', scope.repositoryId)
    .execute();
  const stored = new Map(rows.map((row) => [row.key, row]));
  const edits: DecisionEdit[] = [];
  for (const entry of entries) {
    const row = stored.get(normalKey(entry.key));
    stored.delete(normalKey(entry.key));
    if (row?.file_digest !== digest(entry))
      edits.push({ entry, action: row ? 'changed' : 'recorded', fileDigest: digest(entry) });
  }
  for (const { entry, file_digest: fileDigest } of stored.values()) {
    if (fileDigest === null) continue;
    const isFromFile = entry.source.type === 'file';
    edits.push({
      entry: isFromFile ? { ...entry, status: 'retired' } : entry,
      action: isFromFile ? 'retired' : 'changed',
      fileDigest: null,
    });
  }
  return edits;
}
