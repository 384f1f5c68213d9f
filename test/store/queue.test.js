import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { expect, it, onTestFinished, vi } from 'vitest';
import { openDatabase } from '../../src/store/database.ts';
import { openQueue } from '../../src/store/queue.ts';
import { scratchDatabase } from '../support/scratch.js';

async function open(silenceSeconds) {
  const database = await openDatabase(await scratchDatabase(), console.error);
  const queue = await openQueue(database, { limit: 2, delaySeconds: 0, silenceSeconds }, console.error);
  onTestFinished(() => queue.stop().then(database.close));
  async function drain(work) {
    const seen = [];
    queue.work({
      run: async ({ job }) => (seen.push(job), work?.()),
      giveUp: async () => seen.push('given up'),
    });
    await vi.waitUntil(async () => (await queue.backlog()) === 0, 60_000);
    return seen;
  }
  return { database, queue, drain };
}

const repository = (installationId) => ({ installationId, id: installationId, owner: 'acme', name: 'shop' });
const push = (number, head, extra) => ({
  type: 'check',
  repository: repository(1),
  target: { kind: 'pull', number, head },
  ...extra,
});

it('lets a newer push replace a waiting one, but not a re-run or another pull request', async () => {
  const { queue, drain } = await open();
  for (const [at, job] of [
    push(1, 'a'),
    push(2, 'b'),
    push(1, undefined, { rerun: true }),
    push(1, 'd'),
    push(1, 'e'),
  ].entries()) {
    await queue.send(job, `cause ${at}`);
    await sleep(2);
  }
  expect(
    (await drain()).map(({ target, replacedOthers }) => `${target.head} ${replacedOthers}`).sort(),
  ).toEqual(['b undefined', 'e true', 'undefined undefined']);
});

it('does not keep a quiet installation behind a busy one', async () => {
  const { queue, drain } = await open();
  for (const [at, installation] of [1, 1, 1, 1, 1, 2].entries())
    await queue.send({ type: 'index', repository: repository(installation) }, `cause ${at}`);
  expect((await drain()).map((job) => job.repository.id)).toEqual([1, 2, 1, 1, 1, 1]);
});

it("hands out a dead worker's job again, and not a slow worker's", async () => {
  const { database, queue, drain } = await open(3);
  await queue.send(push(1, 'a'), 'cause');
  await sql`update pgboss.job set state = 'active', started_on = now() - interval '1 hour'`.execute(
    database.db,
  );
  await drain(() => sleep(5000));
  expect((await sql`select retry_count, state from pgboss.job`.execute(database.db)).rows).toEqual([
    { retry_count: 1, state: 'completed' },
  ]);
});
