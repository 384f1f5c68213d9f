import { sql } from 'kysely';
import type { Job } from './jobs.ts';
import type { Db } from './schema.ts';

// What pg-boss has no call for, said to its table directly.

export async function countWaiting(db: Db, lane: string, installationId: number): Promise<number> {
  const { rows } = await sql<{ amount: number }>`
    select count(*) as amount from pgboss.job
    where name = ${lane} and state < 'active' and data -> 'repository' ->> 'installationId' = ${String(installationId)}`.execute(
    db,
  );
  return rows[0]?.amount ?? 0;
}

/**
 * Cancels the earlier pushes to a pull request that are still waiting, and takes the best of their places in the queue.
 * Only older jobs are cancelled, so of two that arrive together one always stays.
 */
export async function replaceWaiting(db: Db, lane: string, id: string, job: Job): Promise<void> {
  if (job.type !== 'check' || job.target.kind !== 'pull' || job.target.head === undefined) return;
  const same = { repository: { id: job.repository.id }, target: { kind: 'pull', number: job.target.number } };
  await sql`
    with own as (
      select created_on, id from pgboss.job where name = ${lane} and id = ${id} and state = 'created' for update
    ), earlier as (
      select job.id from pgboss.job, own
      where name = ${lane} and state = 'created' and data @> ${JSON.stringify(same)}::jsonb
        and data -> 'rerun' is null and (job.created_on, job.id) < (own.created_on, own.id)
      for update of job skip locked
    ), replaced as (
      update pgboss.job set state = 'cancelled', completed_on = now()
      where name = ${lane} and id in (select id from earlier) returning priority
    )
    update pgboss.job set priority = greatest(priority, (select max(priority) from replaced)), data = data || '{"replacedOthers": true}'
    where name = ${lane} and id = ${id} and exists (select from replaced)`.execute(db);
}

/** The queue counts a job's expiry from `started_on`, so moving that shows its worker to be alive. */
export async function heartbeat(db: Db, ids: readonly string[]): Promise<void> {
  if (ids.length > 0)
    await sql`update pgboss.job set started_on = now() where state = 'active' and id in (${sql.join(ids)})`.execute(
      db,
    );
}
