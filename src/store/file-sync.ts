import { sql } from 'kysely';
import type { Decision } from '../memory/decision.ts';
import { normalKey } from '../memory/decisions-file.ts';
import { digest } from '../source/digest.ts';
import { memoizeWeakly } from '../source/lists.ts';
import { listDecisions, type DecisionEdit } from './decisions.ts';
import type { RepositoryDb } from './schema.ts';

const ADR_PREFIX = 'adr:';

const digestOf = memoizeWeakly((entry: Decision) => digest(entry));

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
    .select([
      'key',
      'file_digest',
      sql<boolean>`entry #>> '{source,type}' != 'adr' and entry ->> 'status' != 'retired'`.as('is_stated'),
    ])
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
    const fileDigest = (type === 'adr' ? ADR_PREFIX : '') + digestOf(entry);
    // What someone has stated stands over what was read into a record.
    const isStated = type === 'adr' && row?.is_stated;
    if (row?.file_digest !== fileDigest && !isStated)
      edits.push({ entry, action: row ? 'changed' : 'recorded', fileDigest });
  }
  const gone = new Set([...stored.values()].filter((row) => isOurs(row.file_digest)).map(({ key }) => key));
  for (const entry of gone.size === 0 ? [] : await listDecisions(scope)) {
    if (!gone.has(normalKey(entry.key))) continue;
    const isFromFile = entry.source.type === type;
    edits.push({
      entry: isFromFile ? { ...entry, status: 'retired' } : entry,
      action: isFromFile ? 'retired' : 'changed',
      fileDigest: null,
    });
  }
  return edits;
}
