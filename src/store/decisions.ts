import { sql } from 'kysely';
import type { LRUCache } from 'lru-cache';
import type { Decision } from '../memory/decision.ts';
import { normalKey } from '../memory/decisions-file.ts';
import { chunks, unique, uniqueBy } from '../source/lists.ts';
import type { RepositoryDb } from './schema.ts';

// A statement takes 65,535 parameters at most.
const ROWS_PER_STATEMENT = 1000;

export interface DecisionEdit {
  entry: Decision;
  action: 'recorded' | 'proposed' | 'changed' | 'confirmed' | 'reaffirmed' | 'observed' | 'retired';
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

/**
 * The owner-wide decisions of the owner's other repositories. They never cross an installation,
 * and never go from a private repository to a public one.
 */
function inherited({ db, repositoryId }: RepositoryDb) {
  return db
    .selectFrom('repositories as own')
    .innerJoin('repositories as home', (join) =>
      join
        .onRef('home.installation_id', '=', 'own.installation_id')
        .onRef('home.owner', '=', 'own.owner')
        .onRef('home.id', '!=', 'own.id'),
    )
    .innerJoin('decisions', 'decisions.repository_id', 'home.id')
    .where('own.id', '=', repositoryId)
    .where('home.removed_at', 'is', null)
    .where(
      sql<boolean>`(own.is_private or not home.is_private) and entry ->> 'scope' = 'owner' and entry ->> 'status' = 'active'`,
    )
    .select(['key', 'entry'])
    .orderBy('home.id');
}

export type RecentDecisions = LRUCache<number, { version: string; decisions: Decision[] }>;

/** Postgres stamps each row with the transaction that wrote it, so any write changes their sum. Not for use inside one. */
export async function decisionsVersion(scope: RepositoryDb): Promise<string> {
  const { version } = await scope.db
    .selectFrom('decisions')
    .select(sql<string>`concat(count(*), ' ', sum(hashtextextended(xmin::text, 0)))`.as('version'))
    .where('repository_id', '=', scope.repositoryId)
    .executeTakeFirstOrThrow();
  return version;
}

async function listUnlessKnown(scope: RepositoryDb, recent: RecentDecisions): Promise<Decision[]> {
  const version = await decisionsVersion(scope);
  const known = recent.get(scope.repositoryId);
  if (known?.version === version) return known.decisions;
  const decisions = await listDecisions(scope);
  recent.set(scope.repositoryId, { version, decisions });
  return decisions;
}

/** All that bears on a repository. An owner-wide decision stands over one of its own with the same key. */
export async function decisionsInForce(scope: RepositoryDb, recent?: RecentDecisions): Promise<Decision[]> {
  const wide = (await inherited(scope).execute()).map(({ entry }) => entry);
  const own = await (recent ? listUnlessKnown(scope, recent) : listDecisions(scope));
  return wide.length === 0 ? own : uniqueBy([...wide, ...own], ({ key }) => normalKey(key));
}

/** The keys of the decisions that hold these words in any form, the best match first. */
export async function searchDecisions(scope: RepositoryDb, words: string): Promise<string[]> {
  const query = sql`websearch_to_tsquery('english', ${words.replace(/(?<=\w)[-_./](?=\w)|@/g, ' ')})`;
  const [matches, rank] = [sql<boolean>`words @@ ${query}`, sql<number>`ts_rank(words, ${query})`.as('rank')];
  const own = scope.db
    .selectFrom('decisions')
    .select(['key', rank])
    .where('repository_id', '=', scope.repositoryId)
    .where(matches);
  const rows = [...(await own.execute()), ...(await inherited(scope).select(rank).where(matches).execute())];
  return unique(rows.sort((a, b) => b.rank - a.rank || (a.key < b.key ? -1 : 1)).map(({ key }) => key));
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

/** Stores those that nothing is known of yet. One that was forgotten is never proposed again. */
export async function saveProposals(
  scope: RepositoryDb,
  proposals: readonly Decision[],
  actor: string,
): Promise<void> {
  const known = await decisionsInForce(scope);
  const keys = new Set(known.map(({ key }) => normalKey(key)));
  const packages = new Set(known.flatMap(({ match }) => match.packages ?? []));
  const fresh = uniqueBy(proposals, ({ key }) => normalKey(key)).filter(
    ({ key, match }) => !keys.has(normalKey(key)) && !match.packages?.every((name) => packages.has(name)),
  );
  await saveDecisions(
    scope,
    fresh.map((entry) => ({ entry, action: 'proposed' })),
    actor,
  );
}

/** Reads one of the repository's own, and keeps others from changing it until the transaction ends. */
export async function lockDecision(
  { db, repositoryId }: RepositoryDb,
  key: string,
): Promise<Decision | undefined> {
  const row = await db
    .selectFrom('decisions')
    .select('entry')
    .where('repository_id', '=', repositoryId)
    .where('key', '=', normalKey(key))
    .forUpdate()
    .executeTakeFirst();
  return row?.entry;
}
