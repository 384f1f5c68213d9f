import { afterAll, beforeAll, expect, it } from 'vitest';
import { StandInGitHub } from '../github/stand-in/index.js';
import { patterns } from '../support/cli.js';
import { CLEAN, longFunction, USES_MOMENT, WITH_NO_MOMENT } from '../support/samples.js';
import { scratchFolder } from '../support/scratch.js';

let github;
beforeAll(async () => (github = await new StandInGitHub(scratchFolder()).start()));
afterAll(async () => {
  await github.stop();
  expect(github.violations).toEqual([]);
});

async function open(login = 'github-actions[bot]') {
  const repository = await github.createRepository({ files: WITH_NO_MOMENT, isPrivate: true });
  const pull = await repository.openPull({
    files: { '.github/decisions.yml': null, 'src/dates.js': USES_MOMENT, 'src/book.js': longFunction() },
  });
  const env = { GITHUB_TOKEN: github.tokenFor(login, repository), GITHUB_API_URL: `${github.url}/api/v3/` };
  const name = `acme/${repository.name}#${pull.number}`;
  const run = (args = [], variables = {}, pr = name) =>
    patterns({ cwd: scratchFolder(), env: { ...env, ...variables } }, 'review', '--pr', pr, ...args);
  return { repository, pull, name, run };
}

it("holds a pull request to the default branch's decisions, and posts nothing unless asked", async () => {
  const { pull, name, run } = await open();
  const { code, json } = await run(
    ['--format', 'json'],
    {},
    `https://github.example/${name.replace('#', '/pull/')}/files`,
  );

  expect(code).toBe(1);
  expect(json.findings.map(({ rule, file }) => `${rule} ${file}`)).toEqual([
    'no-moment src/dates.js',
    'long-parameter-list src/book.js',
  ]);
  expect([...pull.reviewComments, ...pull.comments]).toEqual([]);
});

it.each(['github-actions[bot]', 'maintainer'])(
  'posts each finding once as %s, and says when it is fixed',
  async (login) => {
    const { repository, pull, run } = await open(login);
    await run(['--post']);
    await run(['--post']);
    await repository.pushToPull(pull, { 'src/dates.js': CLEAN });

    expect((await run(['--post'])).code).toBe(0);
    expect(pull.reviewComments.map(({ user, body }) => [user.login, body.includes('**Fixed**')])).toEqual([
      [login, true],
      [login, false],
    ]);
    expect([pull.reviews.length, pull.comments.length]).toEqual([1, 1]);
  },
);

it("still gives its verdict with a fork's read-only token, and warns", async () => {
  const { repository, run } = await open();
  repository.installation.permissions.pull_requests = 'read';

  expect(await run(['--post'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('GitHub refused the review'),
  });
});

it('names the cause of each failure', async () => {
  const { name, run } = await open();
  const causeOf = async (...args) => {
    const { code, stderr } = await run(...args);
    expect(code).toBe(2);
    return stderr;
  };

  expect(await causeOf([], { GITHUB_TOKEN: '' })).toContain('needs a token');
  expect(await causeOf([], { GITHUB_TOKEN: 'stale' })).toContain('refused the token');
  expect(await causeOf([], {}, `${name}0`)).toContain('does not exist, or the token may not read it');
  expect(await causeOf([], {}, 'acme/shop')).toContain('not of the form');
  expect(await causeOf(['--base', 'main'])).toContain('cannot be used with');
  github.inject('pulls/get', { status: 502 });
  expect(await causeOf()).toContain('A request to GitHub failed');
  github.inject('pulls/get', { status: 429, headers: { 'retry-after': '90' } });
  expect(await causeOf()).toContain('Try again in 90 seconds');
  expect((await patterns(scratchFolder(), 'review', '--post')).stderr).toContain('`--post` needs `--pr');
});
