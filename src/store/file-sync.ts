import { sql } from 'kysely';
import type { Decision } from '../memory/decision.ts';
import { normalKey } from '../memory/decisions-file.ts';
import { digest } from '../source/digest.ts';
import type { DecisionEdit } from './decisions.ts';
import type { RepositoryDb } from './schema.ts';

const ADR_PREFIX = 'adr:';

/**
 * The edits that bring the stored decisions in line with `decisions.yml`, or with the ADRs.
 * Only an entry that differs from the last reading is applied, so a command outlasts an untouched file.
 */
export async function editsFromFiles(
  scope: RepositoryDb,
  type: 'file' | 'adr',
  entries: readonly Decision[],
): Promise<DecisionEdit[]> {
  const rows = await scope.db
    .selectFrom('decisions')
    .select(['key', 'entry', 'file_digest'])
    .where('repository_id', '=', scope.repositoryId)
    .where(
      sql<boolean>`(file_digest is not null or key = any (array(select jsonb_array_elements_text(${JSON.stringify(entries.map(({ key }) => normalKey(key)))}::jsonb))))`,
    )
    .execute();
  const isOurs = (fileDigest: string | null): boolean =>
    fileDigest !== null && fileDigest.startsWith(ADR_PREFIX) === (type === 'adr');
  const stored = new Map(rows.map((row) => [row.key, row]));
  const edits: DecisionEdit[] = [];
  for (const entry of entries) {
    const row = stored.get(normalKey(entry.key));
    stored.delete(normalKey(entry.key));
    const fileDigest = (type === 'adr' ? ADR_PREFIX : '') + digest(entry);
    // What someone has stated stands over what was read into a record.
    const isStated =
      type === 'adr' &&
      row !== undefined &&
      row.entry.source.type !== 'adr' &&
      row.entry.status !== 'retired';
    if (row?.file_digest !== fileDigest && !isStated)
      edits.push({ entry, action: row ? 'changed' : 'recorded', fileDigest });
  }
  for (const { entry } of [...stored.values()].filter((row) => isOurs(row.file_digest))) {
    const isFromFile = entry.source.type === type;
    edits.push({
      entry: isFromFile ? { ...entry, status: 'retired' } : entry,
      action: isFromFile ? 'retired' : 'changed',
      fileDigest: null,
    });
  }
  return edits;
}
