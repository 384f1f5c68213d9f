import { describe, expect, it } from 'vitest';
import { CLEAN, longFunction, USES_MOMENT, WITH_NO_MOMENT } from '../support/samples.js';
import { SERVER_URL } from '../support/scratch.js';
import { inlinePlaces, summariesOf, useWorld } from '../support/world.js';

const world = useWorld();
const BREAKS = { 'src/dates.js': USES_MOMENT };

describe('a check', () => {
  it('whose retries run out is completed with the cause, and a re-run mends it', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    world.github.inject('git/get-tree', { status: 500, times: 3 });
    const pull = await world.after(repository.openPull({ files: { 'src/add.js': CLEAN } }));

    expect(repository.checksOn(pull.head)).toMatchObject([
      { status: 'completed', conclusion: 'action_required' },
    ]);
    expect(repository.checkOn(pull.head).output.summary).toContain(
      'GitHub answered a GET request with status 500',
    );

    await world.after(repository.rerun(pull.head));
    expect(repository.checkOn(pull.head).conclusion).toBe('success');
  });

  it('stores the decisions of an unchanged file again when the database has lost them', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    await world.after(repository.openPull({ files: { 'src/add.js': CLEAN } }));
    await world.app.database.db.deleteFrom('decisions').where('repository_id', '=', repository.id).execute();
    const pull = await world.after(repository.openPull({ files: BREAKS }));

    expect(repository.checkOn(pull.head).conclusion).toBe('failure');
  });

  it('is completed even when the pull request itself cannot be read', async () => {
    const repository = await world.repository();
    world.github.inject('pulls/get', { status: 500, times: 10 });
    const pull = await world.after(repository.openPull({ files: { 'src/add.js': CLEAN } }));

    expect(repository.checksOn(pull.head)).toMatchObject([{ conclusion: 'action_required' }]);
  });

  it.each([
    [403, { 'retry-after': '1' }, 'You have exceeded a secondary rate limit.'],
    [429, { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1' }, 'API rate limit exceeded'],
  ])('waits out a %i rate limit without using up its retries', async (status, headers, message) => {
    const repository = await world.repository(WITH_NO_MOMENT);
    world.github.inject('pulls/create-review', { status, headers, message, times: 3 });
    const pull = await world.after(repository.openPull({ files: BREAKS }));

    expect(inlinePlaces(pull)).toEqual(['src/dates.js:1']);
    expect(repository.checksOn(pull.head)).toMatchObject([{ conclusion: 'failure' }]);
  });

  it('reads blobs one by one when a batch comes back with an error', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    world.github.inject('graphql', {
      status: 200,
      data: { data: { repository: null }, errors: [{ message: 'Something went wrong' }] },
      times: 20,
    });
    const pull = await world.after(repository.openPull({ files: BREAKS }));

    expect(repository.checkOn(pull.head).conclusion).toBe('failure');
  });

  it('gets a new token when its cached one is revoked', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    world.github.tokens.clear();
    const pull = await world.after(repository.openPull({ files: BREAKS }));

    expect(repository.checkOn(pull.head).conclusion).toBe('failure');
  });

  it('carries the findings as annotations when GitHub refuses the comments', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    world.github.inject('pulls/get', { before: () => (repository.pulls[0].locked = true) });
    const pull = await world.after(repository.openPull({ files: BREAKS }));

    expect([pull.reviews, pull.comments]).toEqual([[], []]);
    expect(repository.checkOn(pull.head)).toMatchObject({
      conclusion: 'failure',
      annotations: [{ path: 'src/dates.js' }],
    });
  });

  it('does not repeat annotations that were stored before a 502', async () => {
    const repository = await world.repository();
    const source = Array.from({ length: 120 }, (_, i) => longFunction(`step${i}`, 'a, b, c, d, e, f')).join(
      '',
    );
    world.github.inject('checks/update', { status: 502, stored: true });
    const pull = await world.after(repository.openPull({ files: { 'src/steps.js': source }, draft: true }));

    const lines = repository.checkOn(pull.head).annotations.map(({ start_line: line }) => line);
    expect(lines).toEqual(Array.from({ length: 120 }, (_, i) => i * 3 + 1));
  });

  it('on a head that is replaced during its review is cancelled, and nothing is said of that head', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    world.github.inject('repos/compare-commits-with-basehead', {
      before: () => repository.pushToPull(repository.pulls[0], { 'src/dates.js': CLEAN }),
    });
    const pull = await world.after(repository.openPull({ files: BREAKS }));

    expect(repository.checkRuns.map(({ head_sha: sha, conclusion }) => [sha, conclusion])).toEqual([
      [pull.heads[0], 'cancelled'],
      [pull.heads[1], 'success'],
    ]);
    expect([pull.reviews, pull.comments]).toEqual([[], []]);
  });

  it('is not left in progress when the head moves, or the pull request closes, between attempts', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    world.github.inject('git/get-tree', {
      status: 502,
      before: () => repository.pushToPull(repository.pulls[0], { 'src/add.js': CLEAN }),
    });
    await world.after(repository.openPull({ files: BREAKS }));
    world.github.inject('git/get-tree', {
      status: 502,
      before: () => repository.setState(repository.pulls[1], 'closed'),
    });
    await world.after(repository.openPull({ files: { 'src/other.js': CLEAN } }));

    expect(repository.checkRuns.map(({ conclusion }) => conclusion)).toEqual([
      'cancelled',
      'failure',
      'cancelled',
    ]);
  });
});

describe('a command', () => {
  it('takes effect once and is answered once when the reply is stored behind a 502', async () => {
    const repository = await world.repository();
    world.github.inject('issues/create-comment', { status: 502, stored: true });
    const reply = await world.say(
      repository,
      repository.openIssue(),
      'maintainer',
      '/patterns reject moment because it is large',
    );

    expect(reply).toContain('Recorded the rejection');
  });

  it('that keeps failing says so, and which commands did run', async () => {
    const repository = await world.repository();
    const pull = await world.after(repository.openPull({ files: { 'src/add.js': CLEAN } }));
    world.github.inject('pulls/get', { status: 500, times: 3 });
    const reply = await world.say(repository, pull, 'maintainer', '/patterns fact team 4\n/patterns detect');

    expect(reply).toContain('**Recorded:** `team` is `4`');
    expect(reply).toContain('`/patterns detect` kept failing and was not run');
  });
});

describe('the queue', () => {
  it('keeps a job that was acknowledged before a restart', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    world.github.inject('pulls/get', { status: 429, headers: { 'retry-after': '2' } });
    const pull = await repository.openPull({ files: BREAKS });
    await expect.poll(() => world.app.logs.some(({ wait }) => wait === 2), { timeout: 30_000 }).toBe(true);
    await world.app.close();
    expect(repository.checkRuns).toEqual([]);

    world.app = await world.start();
    await world.app.settle();

    expect(repository.checkOn(pull.head).conclusion).toBe('failure');
  });

  it.runIf(SERVER_URL)('lets two replicas share the work without saying anything twice', async () => {
    const replica = await world.start({ ROLE: 'worker' });
    try {
      const repository = await world.repository(WITH_NO_MOMENT);
      // Holds the first review open until the other replica has had time to take a duplicate.
      world.github.inject('pulls/create-review', {
        before: () => new Promise((resolve) => setTimeout(resolve, 1500)),
      });
      const pull = await repository.openPull({ files: BREAKS });
      await world.after(Promise.all(Array.from({ length: 8 }, () => repository.emitPull(pull, 'reopened'))));

      expect([pull.reviews.length, summariesOf(pull).length, repository.checkRuns.length]).toEqual([1, 1, 1]);
    } finally {
      await replica.close();
    }
  });
});
