import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scheduleSweeps } from '../../src/github/sweep.ts';
import { createToken, revokeToken } from '../../src/store/tokens.ts';
import { patterns } from '../support/cli.js';
import { manifest, NO_MOMENT, USES_MOMENT, WITH_NO_MOMENT } from '../support/samples.js';
import { scratchDatabase, scratchFolder, SERVER_URL } from '../support/scratch.js';
import { useWorld } from '../support/world.js';

const world = useWorld();
const when = (condition) => ({
  '.github/decisions.yml': NO_MOMENT.replace('concurrent users > 10k', condition),
});
const ownIssues = ({ issues }) => issues.filter(({ user }) => user.type === 'Bot');
const tokenFor = ({ id }, access = 'write') =>
  createToken(world.app.database.db, [id], { name: access, access });

async function blocked(files, options) {
  const repository = await world.repository(files, options);
  const pull = await world.after(repository.openPull({ files: { 'src/dates.js': USES_MOMENT } }));
  expect(repository.checkOn(pull.head).conclusion).toBe('failure');
  return { repository, pull, conclusion: () => repository.checkOn(pull.head).conclusion };
}

function report({ name }, token, body = '{"value": 12000}') {
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  return world.after(
    fetch(`${world.app.url}/api/repos/ACME/${name}/facts/Concurrent%20users`, {
      method: 'PUT',
      headers,
      body,
    }),
  );
}

describe('a condition that is met', () => {
  it('lifts the block and opens one issue, whatever fails or repeats, and with a second worker on a server', async () => {
    const second = SERVER_URL && (await world.start({ ROLE: 'worker' }));
    const { repository, conclusion } = await blocked(WITH_NO_MOMENT);
    const token = await tokenFor(repository);
    world.github.inject('issues/create', { status: 502, stored: true });
    await Promise.all(['12000', '"13k"', '{"value":14000}'].map((body) => report(repository, token, body)));
    await world.after(
      Promise.all([world.app, second || world.app].map((app) => scheduleSweeps(app, new Date('2031-01-01')))),
    );
    await second?.close?.();

    expect(conclusion()).toBe('neutral');
    expect(ownIssues(repository)).toMatchObject([
      { title: 'Time to revisit no-moment', body: expect.stringContaining('It doubled the bundle') },
    ]);

    const say = (text) => world.say(repository, ownIssues(repository)[0], 'maintainer', text);
    expect(await say('/patterns reaffirm no-moment revisit when concurrent users > 5k')).toContain(
      'is met already',
    );
    await say('/patterns reaffirm no-moment revisit when concurrent users > 50k');
    expect(conclusion()).toBe('failure');
    await say('/patterns fact concurrent users 60k');
    expect([conclusion(), ownIssues(repository).length]).toEqual(['neutral', 2]);
  });

  it.each([
    ['react >= 19', { 'package.json': manifest('react@^19.0.0') }],
    ['loc > 2', { 'a.js': 'a();\nb();\nc();\n' }],
    ['files > 3', { 'a.md': 'A' }],
  ])('is measured on the default branch for %s', async (condition, files) => {
    const { repository, conclusion } = await blocked({
      ...when(condition),
      'package.json': manifest('react@^18.0.0'),
    });
    await world.after(repository.push(files));

    expect([conclusion(), ownIssues(repository).length]).toEqual(['neutral', 1]);
  });

  it("is found by the daily sweep when an issue closes, but a private repository's state is never shown in public", async () => {
    const upstream = await world.repository();
    const secret = await world.repository({}, { isPrivate: true, installation: upstream.installation });
    const issues = [upstream.openIssue(), secret.openIssue()];
    const options = { installation: upstream.installation };
    const waiting = [
      await blocked(when(`acme/${upstream.name}#1 closed`), options),
      await blocked(when(`acme/${secret.name}#1 closed`), options),
    ];
    for (const issue of issues) issue.state = 'closed';
    waiting[0].repository.hasIssues = false;
    await world.after(scheduleSweeps(world.app, new Date('2031-01-02')));

    expect(waiting.map(({ conclusion }) => conclusion())).toEqual(['neutral', 'failure']);
  });
});

describe('the API', () => {
  it("refuses a missing, revoked, read-only or other repository's token, and a bad value", async () => {
    const { repository, conclusion } = await blocked(WITH_NO_MOMENT);
    const [write, read, foreign] = [
      await tokenFor(repository),
      await tokenFor(repository, 'read'),
      await tokenFor(await world.repository()),
    ];
    const statuses = [];
    for (const [token, body] of [
      [undefined],
      ['pst_guess'],
      [read],
      [foreign],
      [write, '12 000 000x'],
      [write, '{"users":1}'],
      [write, '1'.repeat(5000)],
    ])
      statuses.push((await report(repository, token, body)).status);
    await revokeToken({ db: world.app.database.db, repositoryId: repository.id }, 'write');

    expect([...statuses, (await report(repository, write)).status]).toEqual([
      401, 401, 403, 404, 400, 400, 400, 401,
    ]);
    expect(conclusion()).toBe('failure');
  });

  it('lists decisions for the command line', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    const run = (token) =>
      patterns(
        { cwd: '.', env: { PATTERNS_TOKEN: token } },
        'decisions',
        'list',
        '--server',
        world.app.url,
        '--repo',
        `acme/${repository.name}`,
        '--format',
        'json',
      );

    expect((await run(await tokenFor(repository, 'read'))).json.decisions).toMatchObject([
      { key: 'no-moment' },
    ]);
    expect(await run('wrong')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('unknown or revoked'),
    });
  });
});

it('export and then import, into another database, loses nothing', async () => {
  const repository = await world.repository(WITH_NO_MOMENT);
  const issue = repository.openIssue();
  for (const command of [
    'constrain no ORMs because “we tune: SQL” revisit when in 6 months',
    'link no-orms follows no-moment',
    'attach no-orms https://example.com/a',
    'forget no-moment',
  ])
    await world.say(repository, issue, 'maintainer', `/patterns ${command}`);
  const [repo, first] = [['--repo', `acme/${repository.name}`], world.variables];
  const { url, folder } = await scratchDatabase();
  const second = url ? { DATABASE_URL: url } : { DATA_DIR: folder };
  await world.app.close();
  world.app = await world.start({ DATABASE_URL: undefined, ...second });
  await world.after(repository.emit('repository', { action: 'edited' }));
  await world.app.close();

  const exported = (await patterns({ cwd: scratchFolder(), env: first }, 'decisions', 'export', ...repo))
    .stdout;
  const run = (...args) =>
    patterns({ cwd: scratchFolder({ 'all.yml': exported }), env: second }, ...args, ...repo);
  expect((await run('decisions', 'import', 'all.yml')).stdout).toContain('2 were new or changed');
  expect((await run('decisions', 'import', 'all.yml')).stdout).toContain('0 were new or changed');
  const [before, after] = [exported, (await run('decisions', 'export')).stdout].map(
    (text) => parse(text).decisions,
  );

  expect(before.map(({ status, history }) => [status, history.length])).toEqual([
    ['retired', 2],
    ['active', 3],
  ]);
  expect(after).toEqual(
    before.map((entry) => ({ ...entry, history: expect.arrayContaining(entry.history) })),
  );
  expect((await run('token', 'create', 'ci', '--write')).stdout).toMatch(/^pst_\S{43}\n$/);
  expect((await run('token', 'list')).stdout).toBe('ci\twrite\n');
  expect([(await run('token', 'revoke', 'ci')).code, (await run('token', 'revoke', 'ci')).code]).toEqual([
    0, 2,
  ]);
}, 120_000);
