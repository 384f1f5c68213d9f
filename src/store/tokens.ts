import { createHash, randomBytes } from 'node:crypto';
import type { RepositoryDb, Db, Schema } from './schema.ts';

export type Grant = Pick<Schema['tokens'], 'name' | 'access'>;

// A token is 256 random bits, so a fast hash is enough.
function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

/** The token itself is returned once, and never stored. */
export async function createToken(db: Db, repositoryIds: readonly number[], grant: Grant): Promise<string> {
  const token = `pst_${randomBytes(32).toString('base64url')}`;
  await db
    .insertInto('tokens')
    .values(repositoryIds.map((id) => ({ ...grant, hash: hashOf(token), repository_id: id })))
    .execute();
  return token;
}

/** What a token may do, by repository id. */
export async function grantsOf(db: Db, token: string): Promise<Map<number, Grant>> {
  const rows = await db
    .selectFrom('tokens')
    .select(['repository_id', 'name', 'access'])
    .where('hash', '=', hashOf(token))
    .execute();
  return new Map(rows.map(({ repository_id: id, ...grant }) => [id, grant]));
}

export function listTokens({ db, repositoryId }: RepositoryDb): Promise<Grant[]> {
  return db
    .selectFrom('tokens')
    .select(['name', 'access'])
    .where('repository_id', '=', repositoryId)
    .orderBy('name')
    .execute();
}

export async function revokeToken({ db, repositoryId }: RepositoryDb, name: string): Promise<boolean> {
  const rows = await db
    .deleteFrom('tokens')
    .where('repository_id', '=', repositoryId)
    .where('name', '=', name)
    .returning('name')
    .execute();
  return rows.length > 0;
}
