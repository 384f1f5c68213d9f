import { describe, expect, it } from 'vitest';
import {
  CLEAN,
  LEAKY_OBSERVER,
  longFunction,
  NO_MOMENT,
  USES_MOMENT,
  WITH_NO_MOMENT,
} from '../support/samples.js';
import { inlinePlaces, useWorld } from '../support/world.js';

const world = useWorld();

async function open(baseFiles, files, options) {
  const repository = await world.repository(baseFiles, options);
  const pull = await world.after(repository.openPull({ files }));
  return {
    repository,
    pull,
    say: (body, author = 'maintainer') => world.say(repository, pull, author, body),
    conclusion: () => repository.checkOn(pull.head).conclusion,
  };
}

const openBreaking = (baseFiles = WITH_NO_MOMENT, options = {}) =>
  open(baseFiles, { 'src/dates.js': USES_MOMENT }, options);

describe('looking at code', () => {
  it("covers the pull request's changed files, or a path", async () => {
    const { pull, say } = await open(
      { 'src/old stuff/book.js': longFunction('old') },
      { 'src/stock.ts': LEAKY_OBSERVER, 'src/book.js': longFunction('fresh', 'a, b, c, d, e, f') },
    );

    const evaluation = await say('/patterns evaluate', 'contributor');
    expect(evaluation).toContain('| Observer `Stock` | 7.8 (good) | 5 | 10 | 10 | 10 | 4 |');
    expect(evaluation).toContain('Correctness −4, line 4: What `Stock.subscribe` adds can never be removed');
    expect(pull.comments.at(-2).reactions).toEqual(['eyes']);

    expect(await say('/Design-Patterns ANALYZE --category behavioral')).toContain(
      '`src/stock.ts:1-11` `Stock`: custom',
    );
    expect(await say('/patterns suggest')).toMatch(/1 suggestion in 2 files[^]*`fresh`/);
    expect(await say('/patterns suggest `src/old stuff` smell:“long-parameter-list”')).toMatch(
      /1 suggestion in 1 file[^]*`old`/,
    );
    expect(await say('/patterns suggest src/old stuff/book.js')).toContain('`old`');
    expect(await say('/patterns suggest src/stok.ts')).toContain(
      'No file is at `src/stok.ts`. Did you mean `src/stock.ts`?',
    );
  });

  it('explains a pattern', async () => {
    const { say } = await open({}, { 'a.js': CLEAN });

    expect(await say('/patterns explain the observer pattern', 'contributor')).toMatch(
      /\*\*Observer\*\*[^]*### Common mistakes[^]*```ts/,
    );
  });

  it('covers the default branch in an issue', async () => {
    const repository = await world.repository({ 'src/stock.ts': LEAKY_OBSERVER });

    expect(await world.say(repository, repository.openIssue(), 'maintainer', '/patterns detect')).toContain(
      '`Stock`',
    );
  });
});

describe('a comment', () => {
  it('with an unknown command gets the nearest one', async () => {
    const { say } = await open({}, { 'a.js': CLEAN });

    expect(await say('/patterns evalute')).toContain('Unknown command `evalute`. Did you mean `evaluate`?');
    expect(await say('/patterns detect --patern observer')).toContain('Did you mean `--pattern`?');
    expect(await say('/patterns')).toContain('`/patterns waive <key> <reason>`');
  });

  it('gets no answer from a bot, or for a command in a quote or a fence', async () => {
    const { pull, say } = await open({}, { 'a.js': CLEAN });

    expect(await say('/patterns help', 'other[bot]')).toBeUndefined();
    expect(await say('> /patterns help\n\n```\n/patterns help\n```')).toBeUndefined();
    expect(pull.comments.flatMap(({ reactions }) => reactions)).toEqual([]);
  });

  it('in a review thread is answered in that thread', async () => {
    const { repository, pull, conclusion } = await openBreaking();
    const [first] = pull.reviewComments;
    const command = await world.after(
      repository.replyInThread(pull, first, 'maintainer', '/patterns waive no-moment for the widget'),
    );

    expect(command.reactions).toEqual(['eyes']);
    expect(pull.reviewComments.at(-1)).toMatchObject({
      in_reply_to_id: first.id,
      body: expect.stringContaining('**Waived**'),
    });
    expect(first.body).toContain('Waived here by maintainer: for the widget.');
    expect(conclusion()).toBe('neutral');
  });

  it('delivered twice, even under a new id, is run and answered once', async () => {
    const { pull, say } = await open({}, { 'a.js': CLEAN });
    await say('/patterns reject moment because it is large');
    await world.after(world.github.deliver({ ...world.github.deliveries.at(-1), id: 'another' }));

    expect(pull.comments.map(({ user }) => user.type)).toEqual(['User', 'Bot']);
  });

  it('runs ten commands at most, and a person thirty in a minute', async () => {
    const { say } = await open({}, { 'a.js': CLEAN });
    const many = (amount) => Array(amount).fill('/patterns decisions').join('\r\n');

    const first = await say(many(12));
    expect(first.match(/0 decisions/g)).toHaveLength(10);
    expect(first).toContain('The other 2 were not run.');
    await say(many(10));
    await say(many(10));
    expect(await say(many(2))).toContain('The limit is 30 commands a minute.');
    expect(await say(many(1))).toBeUndefined();
    expect(await say(many(1), 'contributor')).toContain('0 decisions');
  });
});

describe('someone without write access', () => {
  it.each([
    ['the author', 'contributor', {}],
    ['a reader', 'reader', {}],
    ['a stranger to a private repository', 'stranger', { isPrivate: true }],
  ])('cannot change memory: %s', async (_, author, options) => {
    const { repository, say, conclusion } = await openBreaking(WITH_NO_MOMENT, options);
    repository.access.reader = 'read';
    const before = await say('/patterns decisions');

    const commands = [
      'waive no-moment please',
      'forget no-moment',
      'fact concurrent_users 50000',
      'reject luxon because I say so',
    ];
    const reply = await say(commands.map((command) => `/patterns ${command}`).join('\n'), author);

    expect(reply.match(/needs write access/g)).toHaveLength(4);
    expect((await say('/patterns decisions')).split('\n').slice(1)).toEqual(before.split('\n').slice(1));
    await world.after(repository.rerun(repository.pulls[0].head));
    expect(conclusion()).toBe('failure');
  });

  it("cannot look at code on another's pull request", async () => {
    const { say } = await open({}, { 'a.js': CLEAN });

    expect(await say('/patterns suggest', 'stranger')).toContain(
      "needs write access to this repository, unless you are the pull request's author",
    );
  });
});

describe('memory', () => {
  it('from a rejection in one pull request stops another, with who and why', async () => {
    const { repository, say } = await open({ 'src/old.js': USES_MOMENT }, { 'a.js': CLEAN });
    const reply = await say(
      '/patterns reject Moment.js because it doubled the bundle, instead luxon revisit when team > 10 engineers',
    );
    expect(reply).toContain('It blocks new imports of, or dependencies on, `moment`.');
    expect(reply).toContain('uses it in 1 file today');
    expect(reply).toContain('Worth revisiting when `team > 10 engineers`: the team is 1.');

    const later = await world.after(
      repository.openPull({ files: { 'src/new.js': USES_MOMENT.replace("'L'", "'LL'") } }),
    );
    expect(repository.checkOn(later.head).conclusion).toBe('failure');
    expect(later.reviewComments[0].body).toContain(
      '(`no-moment-js`, by maintainer): it doubled the bundle. Instead: luxon.',
    );
  });

  it('lifts a block when a reported fact meets the condition, and restores it when the fact changes back', async () => {
    const { pull, say, conclusion } = await openBreaking();

    expect(await say('/patterns fact concurrent users 12,000')).toContain(
      '`no-moment` no longer blocks: **Due for another look.**',
    );
    expect(conclusion()).toBe('neutral');
    expect(pull.reviewComments[0].body).toContain('Due for another look');

    await say('/patterns fact concurrent_users = 9k');
    expect(conclusion()).toBe('failure');
    expect(inlinePlaces(pull)).toHaveLength(1);
  });

  it('keeps a constraint blocking when its condition is met', async () => {
    const { say, conclusion } = await openBreaking({
      '.github/decisions.yml': `${NO_MOMENT}    kind: constraint\n`,
    });

    expect(await say('/patterns fact concurrent_users 12000')).toContain('still blocks');
    expect(conclusion()).toBe('failure');
  });

  it('counts the team from recent human authors, unless it is reported', async () => {
    const repository = await world.repository({
      '.github/decisions.yml': NO_MOMENT.replace('concurrent users > 10k', 'team > 2'),
    });
    await world.after(repository.push({ 'a.js': CLEAN }, { author: 'updater[bot]' }));
    await world.after(repository.push({ 'b.js': CLEAN }, { author: 'second' }));
    const pull = await world.after(
      repository.openPull({ files: { 'src/dates.js': USES_MOMENT }, author: 'third' }),
    );
    expect(repository.checkOn(pull.head)).toMatchObject({
      conclusion: 'failure',
      output: { summary: expect.stringContaining('the team is 2.') },
    });

    await world.say(repository, pull, 'maintainer', '/patterns fact engineers 3');
    expect(repository.checkOn(pull.head).conclusion).toBe('neutral');
  });

  it('forgets a decision of the file until its entry is edited', async () => {
    const { repository, say, conclusion } = await openBreaking();

    expect(await say('/patterns forget `NO-MOMENT`')).toContain(
      'Make the same change in `.github/decisions.yml`',
    );
    expect(conclusion()).toBe('success');
    await world.after(
      repository.push({ '.github/decisions.yml': `${NO_MOMENT}  - { key: other, why: Unrelated. }\n` }),
    );
    expect(conclusion()).toBe('success');
    await world.after(repository.push({ '.github/decisions.yml': NO_MOMENT.replace('doubled', 'tripled') }));
    expect(conclusion()).toBe('failure');
    await world.after(repository.push({ '.github/decisions.yml': null }));
    expect(conclusion()).toBe('success');
  });

  it('stores nothing from a command with a slip, and says what the slip is', async () => {
    const { say, conclusion } = await openBreaking();

    expect(await say('/patterns reject lodash because of size revisit when team >')).toContain(
      'At character 1 of the condition',
    );
    expect(await say('/patterns reject moment because of size')).toContain(
      'is already in `.github/decisions.yml`',
    );
    expect(await say('/patterns waive no-momnet because')).toContain('Did you mean `no-moment`?');
    expect(await say('/patterns waive no-moment')).toContain('Say why');
    expect(await say('/patterns fact concurent_users 50k')).toContain('Did you mean `concurrent_users`?');
    expect(await say('/patterns decisions')).toContain('**1 decision**');
    expect(await say('/patterns decisions lodash')).toContain('**0 decisions**');
    expect(conclusion()).toBe('failure');
  });

  it('posts no second review on the same head when a new decision applies', async () => {
    const { repository, pull, say } = await open({}, { 'src/dates.js': USES_MOMENT + longFunction() });
    await say('/patterns reject moment because it is large');

    expect(pull.reviews).toHaveLength(1);
    expect(repository.checkOn(pull.head)).toMatchObject({
      conclusion: 'failure',
      annotations: [{ path: 'src/dates.js', start_line: 1 }],
    });
  });
});
