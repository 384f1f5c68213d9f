import { describe, expect, it } from 'vitest';
import { CLEAN, longFunction, NO_MOMENT, USES_MOMENT, WITH_NO_MOMENT } from '../support/samples.js';
import { inlinePlaces, useWorld } from '../support/world.js';

const world = useWorld();
const BREAKS = { 'src/dates.js': USES_MOMENT };

describe('the merge queue and the default branch', () => {
  it('get the check, with annotations in place of comments', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    const pull = await world.after(repository.openPull({ files: BREAKS }));
    const group = await world.after(repository.enqueue(pull));
    const merged = await world.after(repository.merge(pull));

    for (const sha of [group, merged]) {
      expect(repository.checksOn(sha)).toMatchObject([
        { conclusion: 'failure', annotations: [{ path: 'src/dates.js', start_line: 1 }] },
      ]);
    }
    await world.after(repository.rerun(group));
    expect(repository.checksOn(group)).toHaveLength(2);
  });

  it('honour the waiver of their pull request, and of no other', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    const waived = await world.after(repository.openPull({ files: BREAKS }));
    const other = await world.after(
      repository.openPull({ files: { 'src/more.js': USES_MOMENT }, title: `Like (#${waived.number})` }),
    );
    await world.say(
      repository,
      waived,
      'maintainer',
      '/patterns waive no-moment the calendar widget needs it',
    );

    const conclusions = [];
    for (const pull of [waived, other]) {
      const shas = [
        pull.head,
        await world.after(repository.enqueue(pull)),
        await world.after(repository.merge(pull)),
      ];
      conclusions.push(shas.map((sha) => repository.checkOn(sha).conclusion));
    }
    expect(conclusions).toEqual([Array(3).fill('neutral'), Array(3).fill('failure')]);
  });

  it('pass a clean push, and a first push has nothing to be compared with', async () => {
    const repository = await world.after(world.github.createRepository());
    const first = await world.after(repository.push({ ...WITH_NO_MOMENT, ...BREAKS }));
    const second = await world.after(repository.push({ 'src/add.js': CLEAN }));

    expect([first, second].map((sha) => repository.checkOn(sha).conclusion)).toEqual(['success', 'success']);
  });

  it('leave pushes to other branches alone', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    await world.after(repository.push(BREAKS, { branch: 'spike' }));

    expect(repository.checkRuns).toEqual([]);
  });
});

describe('invalid settings', () => {
  it('on the default branch give a check that names file, line and cause; a repair can pass', async () => {
    const repository = await world.repository({ '.github/patterns.yml': 'fail_on: high\nmax_coments: 3\n' });
    const blocked = await world.after(repository.openPull({ files: { 'src/add.js': CLEAN } }));
    const repair = await world.after(
      repository.openPull({ files: { '.github/patterns.yml': 'max_comments: 3\n' } }),
    );

    expect(repository.checkOn(blocked.head).conclusion).toBe('action_required');
    expect(repository.checkOn(blocked.head).output.summary).toMatch(
      /`.github\/patterns.yml:2` .*Unknown key `max_coments`. Did you mean `max_comments`\?/,
    );
    expect(repository.checkOn(repair.head).conclusion).toBe('success');

    await world.after(repository.merge(repair));
    expect(repository.checkOn(blocked.head).conclusion).toBe('success');
  });

  it("in a pull request's own edit fail it, on the line", async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    const pull = await world.after(
      repository.openPull({ files: { '.github/decisions.yml': NO_MOMENT.replace('> 10k', '>') } }),
    );

    expect(repository.checkOn(pull.head)).toMatchObject({
      conclusion: 'failure',
      annotations: [
        {
          path: '.github/decisions.yml',
          start_line: 6,
          message: expect.stringContaining('`>` needs a value after it'),
        },
      ],
    });
  });

  it('leave the decisions that were stored before in force', async () => {
    const repository = await world.repository(WITH_NO_MOMENT);
    const push = await world.after(repository.push({ '.github/decisions.yml': 'decisions:\n  - key: [\n' }));
    const pull = await world.after(repository.openPull({ files: BREAKS }));

    expect(repository.checkOn(push).output.summary).toMatch(/decisions.yml:\d` Invalid YAML/);
    expect(repository.checkOn(pull.head).output.title).toBe(
      'Invalid .github/decisions.yml, 1 decision broken',
    );
  });
});

describe('_extends', () => {
  const SHARED = { '.github/patterns.yml': 'fail_on: medium\n' };

  async function conclusionWith(sharedOptions, ownOptions) {
    const shared = await world.repository(SHARED, sharedOptions);
    const repository = await world.repository(
      { '.github/patterns.yml': `_extends: ${shared.name}\n` },
      { installation: shared.installation, ...ownOptions },
    );
    const pull = await world.after(repository.openPull({ files: { 'src/book.js': longFunction() } }));
    return repository.checkOn(pull.head);
  }

  it("applies another repository's config", async () => {
    expect((await conclusionWith({}, {})).conclusion).toBe('failure');
    expect((await conclusionWith({ isPrivate: true }, { isPrivate: true })).conclusion).toBe('failure');
  });

  it('does not read a private repository for a public one', async () => {
    const check = await conclusionWith({ isPrivate: true }, {});

    expect(check.conclusion).toBe('action_required');
    expect(check.output.summary).toContain('was not found, or the app cannot read it from here');
  });
});

describe('an installation', () => {
  async function withRejection() {
    const repository = await world.repository();
    await world.say(
      repository,
      repository.openIssue(),
      'maintainer',
      '/patterns reject moment because it is large',
    );
    return repository;
  }

  it("never sees another's decisions", async () => {
    await withRejection();
    const other = await world.repository({}, { owner: 'elsewhere' });
    const pull = await world.after(other.openPull({ files: BREAKS }));

    expect(other.checkOn(pull.head).conclusion).toBe('success');
  });

  it('keeps its memory through a rename', async () => {
    const repository = await withRejection();
    await world.after(repository.rename('renamed'));
    const pull = await world.after(repository.openPull({ files: BREAKS }));

    expect(inlinePlaces(pull)).toEqual(['src/dates.js:1']);
  });

  it('that is suspended drops its jobs, and has its memory when it is back', async () => {
    const repository = await withRejection();
    await world.after(world.github.changeInstallation(repository.installation, 'suspend'));
    const pull = await world.after(repository.openPull({ files: BREAKS }));
    expect(repository.checkRuns).toEqual([]);

    await world.after(world.github.changeInstallation(repository.installation, 'unsuspend'));
    await world.after(repository.rerun(pull.head, 'check_suite'));
    expect(repository.checkOn(pull.head).conclusion).toBe('failure');
  });

  it('that is deleted drops its jobs without retrying', async () => {
    const repository = await withRejection();
    await world.after(world.github.changeInstallation(repository.installation, 'deleted'));
    await world.after(repository.openPull({ files: BREAKS }));

    expect(world.app.logs.filter(({ job }) => job).map(({ msg }) => msg)).toEqual([
      'The app has no access to this repository, so the job is dropped.',
    ]);
  });
});
