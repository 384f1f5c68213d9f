import { describe, expect, it } from 'vitest';
import {
  CLEAN,
  LEAKY_OBSERVER,
  longFunction,
  NO_MOMENT,
  SAVED_AS,
  SOUND_OBSERVER,
  USES_MOMENT,
  WITH_NO_MOMENT,
} from '../support/samples.js';
import { inlinePlaces, summariesOf, useWorld } from '../support/world.js';

const world = useWorld();

async function review(baseFiles, files, options) {
  const repository = await world.repository(baseFiles);
  const pull = await world.after(repository.openPull({ files, ...options }));
  return { repository, pull, check: repository.checkOn(pull.head) };
}

describe('a pull request', () => {
  it('that is clean gets a green check and no comment', async () => {
    const { repository, pull, check } = await review(WITH_NO_MOMENT, {
      'src/add.js': CLEAN,
      'logo.png': Buffer.from([137, 80, 0, 0]),
    });

    expect(repository.checksOn(pull.head)).toHaveLength(1);
    expect(check).toMatchObject({
      name: 'Patterns',
      status: 'completed',
      conclusion: 'success',
      annotations: [],
    });
    expect([pull.reviews, pull.reviewComments, pull.comments]).toEqual([[], [], []]);
  });

  it('that breaks a decision and adds a smell gets one review, one summary and a failed check', async () => {
    const { pull, check } = await review(WITH_NO_MOMENT, {
      'src/dates.js': USES_MOMENT,
      'src/book.js': `\n${longFunction()}`,
    });

    expect(check).toMatchObject({
      conclusion: 'failure',
      output: { title: '1 decision broken, 1 smell' },
      annotations: [],
    });
    expect(pull.reviews).toMatchObject([{ state: 'COMMENTED', commit_id: pull.head }]);
    expect(inlinePlaces(pull)).toEqual(['src/dates.js:1', 'src/book.js:2']);
    expect(summariesOf(pull)).toHaveLength(1);
    const [decision, smell] = pull.reviewComments.map(({ body }) => body);
    expect(decision).toContain(
      '**`moment` was rejected on 2025-11-04** (`no-moment`): It doubled the bundle. Instead: Use luxon.',
    );
    expect(decision).toContain(
      'Worth revisiting when `concurrent users > 10k`: `concurrent_users` is not known',
    );
    expect(decision).toContain('`/patterns waive no-moment <reason>`');
    expect(smell).toContain('`book` takes 6 parameters');
    expect(smell).toContain('Introduce Parameter Object');
  });

  it('that deletes the decision it breaks still fails', async () => {
    const { pull, check } = await review(WITH_NO_MOMENT, {
      '.github/decisions.yml': null,
      'src/dates.js': USES_MOMENT,
    });

    expect(check.conclusion).toBe('failure');
    expect(summariesOf(pull)[0]).toContain('Removes the decision `no-moment`');
  });

  it('cannot switch the check off with its own config', async () => {
    const { check } = await review(WITH_NO_MOMENT, {
      '.github/patterns.yml': 'fail_on: never\n',
      'src/dates.js': USES_MOMENT,
    });

    expect(check.conclusion).toBe('failure');
    expect(check.output.summary).toContain('Changes `fail_on` in the config');
  });

  it('is held to a decision made on the default branch after it was opened', async () => {
    const { repository, pull, check } = await review({}, { 'src/dates.js': USES_MOMENT });
    expect(check.conclusion).toBe('success');

    await world.after(repository.push(WITH_NO_MOMENT));

    expect(repository.checkOn(pull.head).conclusion).toBe('failure');
  });

  it('is not blamed for what the base branch gained in the meantime', async () => {
    const { repository, pull } = await review(WITH_NO_MOMENT, { 'src/add.js': CLEAN });
    await world.after(repository.push({ 'src/dates.js': USES_MOMENT }));
    await world.after(repository.rebase(pull));

    expect(repository.checkOn(pull.head).conclusion).toBe('success');
  });

  it('that breaks one decision in several places gets one comment that lists them', async () => {
    const manifest = '{\n  "dependencies": {\n    "moment": "^2.30.0"\n  }\n}\n';
    const { pull, check } = await review(WITH_NO_MOMENT, {
      'package.json': manifest,
      'src/a.js': USES_MOMENT,
    });

    expect(inlinePlaces(pull)).toEqual(['package.json:3']);
    expect(pull.reviewComments[0].body).toContain('Added in `package.json:3`, `src/a.js:1`.');
    expect(check.annotations).toMatchObject([
      { path: 'src/a.js', start_line: 1, annotation_level: 'failure' },
    ]);
  });

  it('from a fork is reviewed, and can be re-run though the event names no pull request', async () => {
    const { repository, pull, check } = await review(
      WITH_NO_MOMENT,
      { 'src/dates.js': USES_MOMENT },
      { fork: true },
    );
    expect(check.conclusion).toBe('failure');

    await world.after(repository.rerun(pull.head, 'check_run'));
    await world.after(repository.rerun(pull.head, 'check_suite'));

    expect(repository.checksOn(pull.head).map(({ conclusion }) => conclusion)).toEqual([
      'failure',
      'failure',
      'failure',
    ]);
    expect(inlinePlaces(pull)).toHaveLength(1);
  });

  it('that is a draft gets the check alone, and its comments once it is ready', async () => {
    const { repository, pull, check } = await review({}, { 'src/book.js': longFunction() }, { draft: true });
    expect(check).toMatchObject({
      conclusion: 'neutral',
      annotations: [{ path: 'src/book.js', annotation_level: 'notice' }],
    });
    expect([pull.reviewComments, pull.comments]).toEqual([[], []]);

    await world.after(repository.markReady(pull));

    expect(inlinePlaces(pull)).toEqual(['src/book.js:1']);
  });

  it('by a bot is held to decisions only', async () => {
    const { pull, check } = await review(
      WITH_NO_MOMENT,
      { 'src/dates.js': USES_MOMENT, 'src/book.js': longFunction() },
      { author: 'updater[bot]' },
    );

    expect(check.output.title).toBe('1 decision broken');
    expect(inlinePlaces(pull)).toEqual(['src/dates.js:1']);
  });

  it('is reviewed again when its base changes, and not for an edit that changes nothing', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    await world.after(repository.push({ 'src/dates.js': USES_MOMENT }, { branch: 'feature' }));
    const pull = await world.after(repository.openPull({ base: 'feature', files: { 'src/add.js': CLEAN } }));
    expect(repository.checkOn(pull.head).conclusion).toBe('success');

    world.github.calls.length = 0;
    await world.after(repository.emitPull(pull, 'edited', { changes: {} }));
    expect(world.github.calls).toEqual([]);

    await world.after(repository.retarget(pull, 'main'));
    expect(repository.checkOn(pull.head).conclusion).toBe('failure');
  });

  it('is reviewed when it is reopened', async () => {
    const { repository, pull } = await review({}, { 'src/dates.js': USES_MOMENT });
    await world.after(repository.setState(pull, 'closed'));
    await world.after(repository.push(WITH_NO_MOMENT));
    expect(repository.checkOn(pull.head).conclusion).toBe('success');

    await world.after(repository.setState(pull, 'open'));

    expect(repository.checkOn(pull.head).conclusion).toBe('failure');
  });

  it('that adds a pattern has it scored in the summary, with no inline comment', async () => {
    const { pull, check } = await review({}, { 'src/stock.ts': SOUND_OBSERVER });

    expect(check.conclusion).toBe('neutral');
    expect(summariesOf(pull)[0]).toMatch(/`Stock` is a hand-written Observer.*scores 8\.6 out of 10/);
    expect(pull.reviews).toEqual([]);
  });

  it('that adds a pattern with a real flaw gets a comment, which says so once the flaw is mended', async () => {
    const { repository, pull } = await review({}, { 'src/stock.ts': LEAKY_OBSERVER });
    expect(inlinePlaces(pull)).toEqual(['src/stock.ts:4']);
    expect(pull.reviewComments[0].body).toContain('can never be removed');

    await world.after(repository.pushToPull(pull, { 'src/stock.ts': SOUND_OBSERVER }));

    expect(pull.reviewComments.map(({ body }) => body)).toEqual([expect.stringContaining('**Fixed**')]);
  });

  it('that fixes an old smell is credited in the check, without a comment', async () => {
    const { pull, check } = await review(
      { 'src/book.js': longFunction() },
      { 'src/book.js': longFunction('book', 'booking') },
    );

    expect(check).toMatchObject({
      conclusion: 'success',
      output: { title: 'No design problems found, 1 smell fixed' },
    });
    expect(pull.comments).toEqual([]);
  });

  it('has only its changed blobs read, once the repository is indexed', async () => {
    const repository = await world.repository({ 'src/a.js': CLEAN, 'src/b.js': longFunction() });
    const pull = await world.after(repository.openPull({ files: { 'src/c.js': 'export const c = 1;\n' } }));
    world.github.blobsServed.length = 0;

    await world.after(repository.pushToPull(pull, { 'src/d.js': 'export const d = 1;\n' }));

    expect(world.github.blobsServed).toEqual([repository.git.git(['rev-parse', `${pull.head}:src/d.js`])]);
  });
});

describe('files that cannot be reviewed', () => {
  const unreviewable = {
    'src/blob.js': Buffer.from(Array.from({ length: 512 }, (_, i) => (i * 7) % 256)),
    'src/broken.ts': 'export const a = 1;\nexport function (((\n',
    'src/huge.js': `// ${'x'.repeat(1024 * 1024)}\n`,
  };

  it('are listed as skipped while the rest is reviewed', async () => {
    const { pull, check } = await review({}, { ...unreviewable, 'src/book.js': longFunction() });

    expect(check.conclusion).toBe('neutral');
    expect(check.output.summary).toContain('`src/blob.js`: binary');
    expect(check.output.summary).toContain('`src/broken.ts`: syntax error on line 2');
    expect(check.output.summary).toContain('`src/huge.js`: larger than the 1 MB limit');
    expect(inlinePlaces(pull)).toEqual(['src/book.js:1']);
  });

  it('hold the merge when a blocking decision could not be checked in them, until it is waived', async () => {
    const { repository, pull, check } = await review(WITH_NO_MOMENT, unreviewable);
    expect(check.conclusion).toBe('action_required');
    expect(check.output.summary).toContain('`no-moment` could not be checked in `src/huge.js`.');

    await world.say(repository, pull, 'maintainer', '/patterns waive no-moment I have read it');

    expect(repository.checkOn(pull.head).conclusion).toBe('neutral');
  });
});

describe('files as people save them', () => {
  it.each(Object.entries(SAVED_AS))('give the same verdict with %s', async (_, save) => {
    const decisions = NO_MOMENT.replace('It doubled', 'Déjà vu, it doubled');
    const path = 'src/mes réservations/café.js';
    const { pull, check } = await review(
      { '.github/decisions.yml': save(decisions) },
      { [path]: save(`// Café\n${USES_MOMENT}${longFunction('réserver')}`) },
    );

    expect(check.output.title).toBe('1 decision broken, 1 smell');
    expect(check.output.summary).toContain('Déjà vu');
    expect(check.output.summary).toContain('`réserver` takes 6');
    // Git takes UTF-16 for binary, so GitHub has no diff to comment on and the findings become annotations.
    const annotated = check.annotations.map((annotation) => `${annotation.path}:${annotation.start_line}`);
    expect([...inlinePlaces(pull), ...annotated]).toEqual([`${path}:2`, `${path}:5`]);
  });
});

describe("GitHub's caps", () => {
  async function withLimits(limits, test) {
    const usual = world.github.limits;
    world.github.limits = { ...usual, ...limits };
    await test().finally(() => (world.github.limits = usual));
  }

  it('do not hide a file past the end of the file list, or one without a patch', () =>
    withLimits({ pullFiles: 2, patchBytes: 200 }, async () => {
      const files = { 'a.js': CLEAN, 'b.js': `${'//\n'.repeat(100)}${longFunction()}`, 'z.js': USES_MOMENT };
      const { pull, check } = await review(WITH_NO_MOMENT, files);

      expect(check.conclusion).toBe('failure');
      expect(check.annotations.map(({ path, start_line: line }) => `${path}:${line}`)).toEqual([
        'z.js:1',
        'b.js:101',
      ]);
      expect(pull.reviews).toEqual([]);
    }));

  it('do not hide a file in a truncated tree', () =>
    withLimits({ treeEntries: 2 }, async () => {
      const { pull } = await review(WITH_NO_MOMENT, {
        'src/a.js': CLEAN,
        'src/deep/down/dates.js': USES_MOMENT,
      });

      expect(inlinePlaces(pull)).toEqual(['src/deep/down/dates.js:1']);
    }));

  it('are kept by a change with hundreds of findings', async () => {
    const source = Array.from({ length: 400 }, (_, i) =>
      longFunction(`step${i}`, `a${i}, b${i}, c${i}, d${i}, e${i}, f${i}`),
    ).join('');
    const { pull, check } = await review({}, { 'src/steps.js': source });

    expect(inlinePlaces(pull)).toHaveLength(5);
    expect(check).toMatchObject({
      conclusion: 'neutral',
      output: { title: '400 smells', annotations_count: 200 },
    });
    expect(check.output.summary).toContain('Only the first 200 of 395 places are annotated.');
    expect(summariesOf(pull)[0]).toMatch(/and \d+ more, past GitHub's size limit/);
  });
});
