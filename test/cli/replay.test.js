import { expect, it } from 'vitest';
import { GitRepository } from '../github/stand-in/git-repository.js';
import { checkout, patterns } from '../support/cli.js';
import { CLEAN, longFunction, NO_MOMENT, USES_MOMENT, WITH_NO_MOMENT } from '../support/samples.js';
import { scratchFolder } from '../support/scratch.js';

const history = () =>
  checkout(
    [{ 'src/early.js': USES_MOMENT }, { message: 'Start' }],
    [WITH_NO_MOMENT, { message: 'Reject moment' }],
    [{ 'src/bö ok.js': longFunction() }, { message: 'Add booking\n\nWith a body.' }],
    [{ 'src/bö ok.js': null, 'src/book.js': longFunction() }, { message: 'Rename' }],
    [
      { 'src/late.js': `${USES_MOMENT}// Late\n`, 'src/bot.js': longFunction('bot', 'u, v, w, x, y, z') },
      { message: 'Update', author: 'renovate[bot]' },
    ],
  );
const replay = async (folder, ...args) =>
  (await patterns(folder, 'replay', ...args, '--format', 'json')).json.reviews;
const digestOf = ({ subject, conclusion, findings }) => [
  subject,
  conclusion,
  ...findings.map(({ rule, file, placement }) => `${rule} ${file} ${placement}`),
];

it("reviews each commit against its parent, under that parent's decisions, newest first", async () => {
  expect((await replay(history().folder, '--last', '50')).map(digestOf)).toEqual([
    ['Update', 'failure', 'no-moment src/late.js inline'],
    ['Rename', 'success'],
    ['Add booking', 'neutral', 'long-parameter-list src/bö ok.js inline'],
    ['Reject moment', 'success'],
    ['Start', 'success'],
  ]);
});

it('says what `review` says of the same commit', async () => {
  const { folder } = history();
  const [replayed] = await replay(folder, '--last', '1', '--head', 'HEAD~2');
  const { json } = await patterns(
    folder,
    'review',
    '--base',
    'HEAD~3',
    '--head',
    'HEAD~2',
    '--format',
    'json',
  );

  expect(replayed).toMatchObject(json);
});

it('takes a merge as one change', async () => {
  const repository = checkout({ 'a.js': CLEAN });
  const base = repository.resolve('HEAD');
  const branch = repository.commit(repository.commit(base, { 'b.js': CLEAN }), { 'c.js': longFunction() });
  const merge = repository.commitTree(`${branch}^{tree}`, [base, branch], { message: 'Merge' });

  expect((await replay(repository.folder, '--last', '9', '--head', merge)).map(digestOf)).toEqual([
    ['Merge', 'neutral', 'long-parameter-list c.js inline'],
    ['Change', 'success'],
  ]);
});

it('tries a decision out on the past, and exits with 0 whatever it finds', async () => {
  const file = `${scratchFolder({ 'try.yml': NO_MOMENT })}/try.yml`;
  const { code, stdout } = await patterns(history().folder, 'replay', '--last', '5', '--decisions', file);

  expect(code).toBe(0);
  expect(stdout).toContain(
    '3 inline comments on 5 commits. 2 would have had none, and 2 would have been blocked.',
  );
});

it('does not take the edge of a shallow clone for a commit that adds everything', async () => {
  const parent = new GitRepository(scratchFolder());
  parent.git(['clone', '-q', '--depth', '2', `file://${history().folder}`, 'shallow']);
  const { json, stderr } = await patterns(
    `${parent.folder}/shallow`,
    'replay',
    '--last',
    '5',
    '--format',
    'json',
  );

  expect(json.reviews.map(({ subject }) => subject)).toEqual(['Update']);
  expect(stderr).toContain('shallow');
});

it.each([
  [['--last', '0'], 'not a number of commits'],
  [['--last', 'ten'], 'not a number of commits'],
  [[], "required option '--last"],
  [['--last', '1', '--head', 'nowhere'], '`nowhere` is not a commit'],
])('refuses %j', async (args, cause) => {
  expect(await patterns(checkout({ 'a.js': CLEAN }).folder, 'replay', ...args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
});
