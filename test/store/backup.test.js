import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { patterns } from '../support/cli.js';
import { scratchDatabase, scratchFolder, SERVER_URL } from '../support/scratch.js';

const dumpOf = (migration) =>
  new URL(`dumps/${migration.replace('.sql', '.jsonl')}`, import.meta.url).pathname;
const entriesIn = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const MIGRATIONS = readdirSync(new URL('../../migrations', import.meta.url));

async function newDatabase() {
  return { cwd: scratchFolder(), env: SERVER_URL ? { DATABASE_URL: (await scratchDatabase()).url } : {} };
}

// Each dump was written by the app as it was when that migration was its latest.
it.each(MIGRATIONS)('opens a database of %s whole', async (migration) => {
  const where = await newDatabase();
  expect(await patterns(where, 'restore', dumpOf(migration))).toMatchObject({ code: 0, stderr: '' });
  await patterns(where, 'backup', 'again.jsonl');
  // A time is printed in the server's own zone.
  const comparable = (entries) =>
    JSON.parse(JSON.stringify(entries), (key, value) =>
      /(^|_)at$/.test(key) && value ? Date.parse(value) : value,
    );
  const kept = comparable(entriesIn(join(where.cwd, 'again.jsonl')));
  const stored = comparable(entriesIn(dumpOf(migration)).filter(({ table, job }) => table ?? job));
  expect(stored.length).toBeGreaterThan(8);
  for (const { table, row, job } of stored)
    expect(kept).toContainEqual(
      job ? expect.objectContaining({ job }) : { table, row: expect.objectContaining(row) },
    );

  const { stdout } = await patterns(where, 'decisions', 'export', '--repo', 'acme/shop');
  expect(stdout).toMatch(/key: no-lodash[^]*key: no-moment/);
  expect((await patterns(where, 'restore', dumpOf(migration))).stderr).toContain('Restore into a new one');
});

it('refuses a backup that is cut short, damaged or newer, and can then take a whole one', async () => {
  const where = await newDatabase();
  const whole = readFileSync(dumpOf(MIGRATIONS[0]), 'utf8');
  for (const [text, cause] of [
    [whole.replace(/.*\n$/, ''), 'cut short'],
    [whole.replace('\n{', '\n{{'), 'Line 2'],
    [whole.replace('0001-initial', '9999-later'), 'newer version'],
    [whole.replace(/"repository_id":\d+/, '"repository_id":1'), 'nothing was restored'],
  ])
    expect(await patterns(where, 'restore', join(scratchFolder({ dump: text }), 'dump'))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(cause),
    });
  expect(
    (await patterns(where, 'restore', join(scratchFolder({ dump: whole.replaceAll('\n', '\r\n') }), 'dump')))
      .code,
  ).toBe(0);
});
