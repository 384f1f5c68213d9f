import { afterAll, beforeAll, expect, it } from 'vitest';
import { StandInGitHub } from '../github/stand-in/index.js';
import { patterns } from '../support/cli.js';
import { embeddedCopy, scratchFolder } from '../support/scratch.js';

let github, DATA_DIR;
beforeAll(async () => {
  github = await new StandInGitHub(scratchFolder()).start();
  DATA_DIR = embeddedCopy();
});
afterAll(() => github.stop());

async function faults(variables) {
  const { code, json } = await patterns(
    { cwd: scratchFolder(), env: { ...github.environment, DATA_DIR, ...variables } },
    'doctor',
    '--format',
    'json',
  );
  const found = json.checks
    .filter(({ ok }) => !ok)
    .map(({ name, seen, remedy }) => `${name}: ${seen} ${remedy}`);
  expect(code).toBe(found.length > 0 ? 1 : 0);
  return found;
}

it('names the remedy for each fault, and none when all is well', async () => {
  expect(await faults()).toEqual([
    expect.stringMatching(/^Installations.*installations\/new/),
    expect.stringMatching(/^Webhook.*public address/),
  ]);
  const { installation } = await github.createRepository();
  github.webhookUrl = 'https://patterns.example/api/github/webhooks';
  expect(await faults()).toEqual([]);

  github.app.events = ['push'];
  github.app.permissions = installation.permissions = { ...installation.permissions, checks: 'read' };
  github.attempts.push({ id: 1n, delivery: { id: 'a' }, status: 400, at: '2026-01-01T00:00:00Z' });
  expect(await faults({ DATABASE_URL: 'postgres://127.0.0.1:1/none' })).toEqual(
    [
      /^Permissions: `checks: write` missing/,
      /^Events: .*`pull_request`/,
      /^Installations.*accept/,
      /^Deliveries.*WEBHOOK_SECRET/,
      /^Database.*Check DATABASE_URL/,
    ].map((cause) => expect.stringMatching(cause)),
  );
});

it.each([
  [{ APP_ID: '7' }, /^Credentials: GitHub refused them/],
  [{ APP_ID: '', PRIVATE_KEY: '' }, /^Credentials: There are none/],
  [{ WEBHOOK_SECRET: '' }, /^Settings: WEBHOOK_SECRET/],
  [{ GHE_HOST: '127.0.0.1:1' }, /^GitHub: .*GHE_HOST/],
])('reports %j', async (variables, cause) => {
  expect(await faults(variables)).toEqual([expect.stringMatching(cause)]);
});
