import { describe, expect, it } from 'vitest';
import { CLEAN, longFunction, USES_MOMENT, WITH_NO_MOMENT } from '../support/samples.js';
import { inlinePlaces, summariesOf, useWorld } from '../support/world.js';

const world = useWorld();
const FILES = { 'src/dates.js': USES_MOMENT, 'src/book.js': longFunction() };

async function open(options) {
  const repository = await world.repository(WITH_NO_MOMENT, options);
  return { repository, pull: await world.after(repository.openPull({ files: FILES })) };
}

function expectSaidOnce(repository, pull) {
  expect(inlinePlaces(pull)).toEqual(['src/dates.js:1', 'src/book.js:1']);
  expect(pull.reviewComments.filter(({ body }) => body.includes('Fixed'))).toEqual([]);
  expect(pull.reviews).toHaveLength(1);
  expect(summariesOf(pull)).toHaveLength(1);
  expect(repository.checksOn(pull.head)).toMatchObject([
    { status: 'completed', conclusion: 'failure', annotations: [] },
  ]);
}

describe('each finding has exactly one comment', () => {
  it('after the same delivery twice', async () => {
    const { repository, pull } = await open();
    const response = await world.after(world.github.deliver(world.github.deliveries.at(-1)));

    expect(response.status).toBe(200);
    expectSaidOnce(repository, pull);
  });

  it('after several events for one head at once', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    const pull = await repository.openPull({ files: FILES });
    await world.after(Promise.all([1, 2, 3].map(() => repository.emitPull(pull, 'reopened'))));

    expectSaidOnce(repository, pull);
  });

  it('after a rebase', async () => {
    const { repository, pull } = await open();
    await world.after(repository.push({ 'src/add.js': CLEAN }));
    await world.after(repository.rebase(pull));

    expect(pull.heads).toHaveLength(2);
    expectSaidOnce(repository, pull);
  });

  it('after a force-push that moves the lines', async () => {
    const { repository, pull } = await open();
    await world.after(
      repository.forcePush(pull, {
        'src/dates.js': `// Dates\n\n${USES_MOMENT}`,
        'src/book.js': CLEAN + longFunction(),
      }),
    );

    expectSaidOnce(repository, pull);
  });

  it('after its file is renamed, and then its function', async () => {
    const { repository, pull } = await open();
    await world.after(
      repository.pushToPull(pull, { 'src/book.js': null, 'src/rooms/reserve.js': longFunction() }),
    );
    await world.after(repository.pushToPull(pull, { 'src/rooms/reserve.js': longFunction('reserve') }));

    expectSaidOnce(repository, pull);
    expect(pull.reviewComments[1].body).toContain('`reserve` takes 6');
  });

  it('after it grows, when the comment gets the new figure', async () => {
    const { repository, pull } = await open();
    await world.after(
      repository.pushToPull(pull, { 'src/book.js': longFunction('book', 'a, b, c, d, e, f, g, h') }),
    );

    expectSaidOnce(repository, pull);
    expect(pull.reviewComments[1].body).toContain('takes 8 parameters');
  });

  it('after a reply and a resolved thread', async () => {
    const { repository, pull } = await open();
    await world.after(
      repository.replyInThread(pull, pull.reviewComments[1], 'contributor', pull.reviewComments[1].body),
    );
    pull.reviewComments[1].resolved = true;
    await world.after(repository.pushToPull(pull, { 'src/add.js': CLEAN }));

    expectSaidOnce(repository, pull);
  });

  it.each([
    ['pulls/create-review', 502],
    ['pulls/create-review', 0],
    ['issues/create-comment', 502],
    ['checks/create', 502],
    ['checks/update', 502],
  ])('after %s is stored and answered with %i', async (operation, status) => {
    const repository = await world.repository(WITH_NO_MOMENT);
    world.github.inject(operation, { status, stored: true });
    const pull = await world.after(repository.openPull({ files: FILES }));

    expectSaidOnce(repository, pull);
  });

  it.each([
    'pulls/create-review',
    'issues/create-comment',
    'checks/update',
    'graphql',
    'git/get-tree',
    'repos/compare-commits-with-basehead',
  ])('after %s fails without effect', async (operation) => {
    const repository = await world.repository(WITH_NO_MOMENT);
    world.github.inject(operation, { status: 503 });
    const pull = await world.after(repository.openPull({ files: FILES }));

    expectSaidOnce(repository, pull);
  });

  it('when its comment is beyond the first page', async () => {
    const { repository, pull } = await open();
    const chatter = Array.from({ length: 120 }, (_, id) => ({
      id,
      body: 'Noted.',
      user: { login: 'contributor', type: 'User' },
    }));
    pull.comments.unshift(...chatter);
    pull.reviewComments.unshift(...chatter);
    await world.after(repository.pushToPull(pull, { 'src/add.js': CLEAN }));

    expectSaidOnce(repository, pull);
  });
});

describe('a comment', () => {
  it('that someone deleted is not posted again', async () => {
    const { repository, pull } = await open();
    pull.reviewComments.pop();
    await world.after(repository.pushToPull(pull, { 'src/add.js': CLEAN }));

    expect(inlinePlaces(pull)).toEqual(['src/dates.js:1']);
    expect(repository.checkOn(pull.head).annotations).toMatchObject([{ path: 'src/book.js' }]);
  });

  it("is not stood in for by someone else's copy of its marker", async () => {
    const original = (await open()).pull;
    const repository = await world.repository(WITH_NO_MOMENT);
    const pull = await world.after(repository.openPull({ files: { 'src/add.js': CLEAN } }));
    const forge = (entry) => ({
      ...entry,
      id: world.github.nextId(),
      user: { login: 'contributor', type: 'User' },
    });
    pull.reviewComments.push(...original.reviewComments.map(forge));
    pull.comments.push(...original.comments.map(forge));
    pull.reviews.push(...original.reviews.map(forge));

    await world.after(repository.pushToPull(pull, FILES));

    expect(inlinePlaces(pull)).toEqual(['src/dates.js:1', 'src/book.js:1']);
    expect(summariesOf(pull)).toHaveLength(1);
  });

  it('says so when its finding is fixed, and is restored when that comes back', async () => {
    const { repository, pull } = await open();
    const said = pull.reviewComments.map(({ body }) => body);

    await world.after(repository.pushToPull(pull, { 'src/dates.js': CLEAN, 'src/book.js': CLEAN }));
    for (const { body, resolved } of pull.reviewComments) {
      expect(body).toContain(`**Fixed** as of ${pull.head.slice(0, 7)}`);
      expect(resolved).toBe(false);
    }
    expect(pull.reviewComments[1].body).toContain('`book` takes 6');
    expect(summariesOf(pull)).toEqual([expect.stringContaining('No design problems found')]);
    expect(repository.checkOn(pull.head).conclusion).toBe('success');

    await world.after(repository.pushToPull(pull, FILES));
    expect(pull.reviewComments.map(({ body }) => body)).toEqual(said);
  });

  it('has its thread resolved and reopened where the installation grants contents: write', async () => {
    const { repository, pull } = await open({ permissions: { contents: 'write' } });

    await world.after(repository.pushToPull(pull, { 'src/book.js': CLEAN }));
    expect(pull.reviewComments.map(({ resolved }) => resolved)).toEqual([false, true]);

    await world.after(repository.pushToPull(pull, FILES));
    expect(pull.reviewComments.map(({ resolved }) => resolved)).toEqual([false, false]);
  });

  it('does not claim a fix when its file can no longer be parsed', async () => {
    const { repository, pull } = await open();
    await world.after(repository.pushToPull(pull, { 'src/book.js': `${longFunction()}{{{` }));

    expect(pull.reviewComments[1].body).not.toContain('Fixed');
  });

  it('is withdrawn, not fixed, when the smell is silenced or the decision retired', async () => {
    const { repository, pull } = await open();
    await world.after(
      repository.pushToPull(pull, {
        'src/book.js': `// patterns-ignore long-parameter-list: public API\n${longFunction()}`,
      }),
    );
    await world.say(repository, pull, 'maintainer', '/patterns forget no-moment');

    expect(pull.reviewComments[0].body).toContain('**Withdrawn**: `no-moment` is no longer in force.');
    expect(pull.reviewComments[1].body).toContain('**Withdrawn**: a `patterns-ignore` comment covers it.');
  });

  it('for a finding new in a later push comes in a second review of its own', async () => {
    const { repository, pull } = await open();
    await world.after(
      repository.pushToPull(pull, {
        'src/ship.js': longFunction('ship', 'box, street, city, zip, country, due'),
      }),
    );

    expect(pull.reviews).toHaveLength(2);
    expect(inlinePlaces(pull)).toEqual(['src/dates.js:1', 'src/book.js:1', 'src/ship.js:1']);
  });
});
