import { expect, it } from 'vitest';
import { pacer } from '../../src/github/pacing.ts';
import { recoverDeliveries } from '../../src/github/redelivery.ts';
import { listDecisions } from '../../src/store/decisions.ts';
import { cachedKeys } from '../../src/store/facts-cache.ts';
import { purgeUninstalled } from '../../src/store/repositories.ts';
import { CLEAN, USES_MOMENT, WITH_NO_MOMENT } from '../support/samples.js';
import { useWorld } from '../support/world.js';

const world = useWorld();
const { after } = world;
const scopeOf = ({ id }) => ({ db: world.app.database.db, repositoryId: id });

it('asks once for a delivery that found it down, and gives up on one that keeps failing', async () => {
  const { github } = world;
  const repository = await world.repository(WITH_NO_MOMENT);
  const url = github.webhookUrl;
  github.webhookUrl = `${world.app.url}/down`;
  const miss = () =>
    repository.openPull({ files: { 'a.js': USES_MOMENT } }).catch(() => repository.pulls.at(-1));
  const hopeless = await miss();
  const asked = [];
  for (let i = 0; i < 4; i++) asked.push(await recoverDeliveries(world.app));
  expect(asked).toEqual([1, 1, 1, 0]);
  hopeless.state = 'closed';

  const pull = await miss();
  github.webhookUrl = url;
  expect([await after(recoverDeliveries(world.app)), await recoverDeliveries(world.app)]).toEqual([1, 0]);
  expect(repository.checkOn(pull.head).conclusion).toBe('failure');
});

it('reviews a pull request in 15 calls at most, and reads only the blobs of a second push', async () => {
  const { calls, blobsServed } = world.github;
  const repository = await world.repository({ ...WITH_NO_MOMENT, 'old.js': CLEAN });
  calls.length = 0;
  const pull = await after(repository.openPull({ files: { 'a.js': USES_MOMENT } }));
  expect(calls.length).toBeLessThanOrEqual(15);
  blobsServed.length = 0;
  await after(repository.pushToPull(pull, { 'b.js': 'export const b = 2;\n' }));
  expect(blobsServed).toEqual([repository.git.git(['rev-parse', `${pull.head}:b.js`])]);
});

it('serves metrics that name no repository, and logs the delivery behind a failure', async () => {
  const repository = await world.repository(WITH_NO_MOMENT);
  world.github.inject('pulls/create-review', { status: 502 });
  await after(repository.openPull({ files: { 'a.js': USES_MOMENT } }));
  expect(world.app.logs).toMatchObject([{ delivery: world.github.deliveries.at(-1).id, status: 502 }]);
  expect(JSON.stringify(world.app.logs)).not.toMatch(/moment|ghs_|PRIVATE KEY/);
  const metrics = await (await fetch(`${world.app.url}/metrics`)).text();
  expect(metrics).toMatch(
    /^patterns_backlog 0$[^]*^patterns_webhook_seconds_count\{status="200"} [1-9][^]*^patterns_job_seconds_count\{type="check",outcome="failed"} 1$/m,
  );
  expect(metrics).not.toContain('acme');
});

it('evicts old facts that the default branch no longer has', async () => {
  const repository = await world.repository({ 'kept.js': CLEAN, 'gone.js': USES_MOMENT });
  await after(repository.push({ 'gone.js': null }));
  expect((await cachedKeys(scopeOf(repository))).size).toBe(2);
  await world.app.database.db
    .updateTable('file_facts')
    .set({ at: new Date(0) })
    .execute();
  await after(repository.push({ 'README.md': 'New.' }));
  expect([...(await cachedKeys(scopeOf(repository)))]).toEqual([
    expect.stringContaining(repository.git.git(['rev-parse', 'main:kept.js'])),
  ]);
});

it('deletes what it knows after the retention that follows an uninstall, and never for a suspension', async () => {
  const [gone, suspended] = [await world.repository(WITH_NO_MOMENT), await world.repository(WITH_NO_MOMENT)];
  await after(world.github.changeInstallation(gone.installation, 'deleted'));
  await after(world.github.changeInstallation(suspended.installation, 'suspend'));
  async function keptAfter(days) {
    await purgeUninstalled(world.app.database.db, 90, new Date(Date.now() + days * 86_400_000));
    return Promise.all(
      [gone, suspended].map(async (repository) => (await listDecisions(scopeOf(repository))).length),
    );
  }
  expect([await keptAfter(89), await keptAfter(91)]).toEqual([
    [1, 1],
    [0, 1],
  ]);
});

it("spaces out one installation's comments, and not another's", async () => {
  const waits = [];
  const pace = pacer(
    1000,
    () => 5,
    async (ms) => waits.push(ms),
  );
  for (const installation of [1, 1, 2, 1]) await pace(installation);
  expect(waits).toEqual([1000, 2000]);
});
