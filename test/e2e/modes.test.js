import { expect, it } from 'vitest';
import { CLEAN, SOUND_OBSERVER, USES_MOMENT, WITH_NO_MOMENT } from '../support/samples.js';
import { summariesOf, useWorld } from '../support/world.js';

const world = useWorld();
const { after, say } = world;

it('comments once on an issue that proposes what is rejected, and on no other', async () => {
  const repository = await world.repository();
  await say(
    repository,
    repository.openIssue(),
    'maintainer',
    '/patterns reject GraphQL because caching got harder instead REST',
  );
  world.github.inject('issues/create-comment', { status: 502, stored: true });
  const issue = await after(repository.fileIssue("Let's add GraphQL"));
  expect(issue.comments.map(({ body }) => body)).toEqual([
    expect.stringMatching(/`GraphQL` was rejected.*caching got harder\. Instead: REST/),
  ]);
  expect(await say(repository, issue, 'maintainer', '/patterns status')).toContain(
    '**prospective** fired (strong signal: it proposes what `no-graphql` rules out)',
  );

  issue.comments.length = 0;
  await after(repository.emit('issues', { action: 'opened', issue }));
  const others = [issue, await after(repository.fileIssue('Add GraphQL', null, 'planner[bot]'))];
  for (const title of ['Remove the last GraphQL resolver', 'GraphQL docs link is broken'])
    others.push(await after(repository.fileIssue(title)));
  expect(others.flatMap(({ comments }) => comments)).toEqual([]);
});

it('shows medium guidance in the check only, and follows overrides', async () => {
  const repository = await world.repository();
  const pull = await after(repository.openPull({ title: 'Create the orders API', files: { 'a.js': CLEAN } }));
  expect(repository.checkOn(pull.head)).toMatchObject({
    conclusion: 'success',
    output: { summary: expect.stringContaining('prospective (medium: `create` in the title)') },
  });
  expect(summariesOf(pull)).toEqual([]);

  expect(await say(repository, pull, 'contributor', '/patterns mode force prospective')).toContain(
    'needs write access',
  );
  expect(await say(repository, pull, 'maintainer', '/patterns mode force prospektive')).toContain(
    'Did you mean `prospective`?',
  );
  await say(repository, pull, 'maintainer', '/patterns mode force prospective');
  expect(summariesOf(pull)).toEqual([expect.stringContaining('Patterns that may suit')]);
  await say(repository, pull, 'maintainer', '/patterns mode disable');
  expect(summariesOf(pull)).toEqual([expect.not.stringContaining('Patterns that may suit')]);
  expect(await say(repository, pull, 'contributor', '/patterns status')).toContain(
    '**prospective** is disabled (medium signal',
  );
  await say(repository, pull, 'maintainer', '/patterns mode auto');
  expect(await say(repository, pull, 'contributor', '/patterns status')).toMatch(
    /\*\*alert\*\* did not fire[^]*\*\*prospective\*\* fired/,
  );
});

it('gives a draft its guidance', async () => {
  const repository = await world.repository(WITH_NO_MOMENT);
  const pull = await after(
    repository.openPull({
      title: 'Dates',
      body: 'I plan to use moment.',
      draft: true,
      files: { 'a.js': CLEAN },
    }),
  );
  expect(summariesOf(pull)).toEqual([expect.stringContaining('`moment` was rejected')]);
  expect(repository.checkOn(pull.head).conclusion).toBe('success');
});

it('counts each use once for a pull request, as its description stands', async () => {
  const repository = await world.repository(WITH_NO_MOMENT);
  const body = 'Uses the observer pattern and the builder pattern. Keeps to [[no-moment]].';
  const pulls = [];
  for (const name of ['a', 'b'])
    pulls.push(await after(repository.openPull({ body, files: { [`${name}.ts`]: SOUND_OBSERVER } })));
  await after(repository.pushToPull(pulls[0], { 'c.js': CLEAN }));
  expect(await say(repository, pulls[0], 'maintainer', '/patterns why no-moment')).toContain(
    'Cited in 2 pull requests.',
  );
  await after(repository.describe(pulls[1], 'Uses the observer pattern.'));
  const context = await say(repository, pulls[0], 'maintainer', '/patterns context');
  expect(context).toContain('- `observer`: 2\n- `no-moment`: 1\n\n');
});

it('tells the owners of an alert once', async () => {
  const repository = await world.repository({
    ...WITH_NO_MOMENT,
    '.github/patterns.yml': "owners: ['@acme/platform']",
  });
  const pull = await after(repository.openPull({ files: { 'a.js': CLEAN } }));
  expect(pull.comments).toEqual([]);
  await after(repository.pushToPull(pull, { 'b.js': USES_MOMENT }));
  await after(repository.pushToPull(pull, { 'c.js': USES_MOMENT }));
  expect(pull.comments.map(({ body }) => body).filter((body) => body.includes('@acme/platform'))).toEqual([
    expect.stringContaining('`no-moment` is broken'),
  ]);
});

it('reads the workflow from the commits', async () => {
  const repository = await world.repository();
  const pull = await after(repository.openPull({ files: { 'test/add.test.js': CLEAN } }));
  await after(repository.pushToPull(pull, { 'src/add.js': CLEAN }, 'Write add'));
  expect(repository.checkOn(pull.head).output.summary).toContain('Workflow: Test-driven development');
});
