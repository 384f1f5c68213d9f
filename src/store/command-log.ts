import type { CommandOutcome, RepositoryDb } from './schema.ts';

export interface CommandRef {
  comment: string;
  position: number;
  actor: string;
  at: Date;
}

export async function findOutcome(
  { db, repositoryId }: RepositoryDb,
  { comment, position }: CommandRef,
): Promise<CommandOutcome | undefined> {
  const row = await db
    .selectFrom('commands')
    .select('outcome')
    .where('repository_id', '=', repositoryId)
    .where('comment', '=', comment)
    .where('position', '=', position)
    .executeTakeFirst();
  return row?.outcome;
}

export async function saveOutcome(
  { db, repositoryId }: RepositoryDb,
  command: CommandRef,
  outcome: CommandOutcome,
): Promise<void> {
  await db
    .insertInto('commands')
    .values({ repository_id: repositoryId, ...command, outcome: JSON.stringify(outcome) })
    .execute();
}

/** How many commands the same person gave in the minute up to this one. */
export async function recentCommands(
  { db, repositoryId }: RepositoryDb,
  { actor, at }: CommandRef,
): Promise<number> {
  const { amount } = await db
    .selectFrom('commands')
    .select(({ fn }) => fn.countAll<number>().as('amount'))
    .where('repository_id', '=', repositoryId)
    .where('actor', '=', actor)
    .where('at', '>', new Date(at.getTime() - 60_000))
    .where('at', '<=', at)
    .executeTakeFirstOrThrow();
  return amount;
}
