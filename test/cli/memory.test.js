import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkout, patterns } from '../support/cli.js';
import { ADR, manifest, NO_MOMENT, USES_MOMENT } from '../support/samples.js';
import { scratchFolder, writeFiles } from '../support/scratch.js';

const JSON_FORMAT = ['--format', 'json'];
const CASES = JSON.parse(readFileSync(new URL('revisit-cases.json', import.meta.url), 'utf8'));

describe('revisit', () => {
  it.each(CASES)(
    '$condition with $facts is $result',
    async ({ condition, facts = {}, today, decided, result }) => {
      const args = [
        ...Object.entries(facts).flatMap(([name, value]) => ['--fact', `${name}=${value}`]),
        ...(today ? ['--today', today] : []),
        ...(decided ? ['--decided', decided] : []),
      ];
      const { json, code } = await patterns('.', 'revisit', condition, ...args, ...JSON_FORMAT);

      expect(code === 2 ? 'error' : json.result).toBe(result);
    },
  );

  it('gives each term, and says how to supply what is missing', async () => {
    const args = ['revisit', 'team > 10 or loc > 5k', '--fact', 'Team size=6'];

    expect((await patterns('.', ...args, ...JSON_FORMAT)).json.terms).toMatchObject([
      { text: 'team > 10', result: 'not_met', fact: 'team', value: '6' },
      { text: 'loc > 5k', result: 'unknown', fact: 'loc', value: null },
    ]);
    expect((await patterns('.', ...args)).stdout).toContain('give `--fact loc=<value>`');
  });

  it.each([
    [['--fact', 'team'], 'not of the form'],
    [['--fact', 'team=many'], 'not a number'],
    [['--today', '03/04/2027'], 'is not a date'],
  ])('refuses %j', async (args, cause) => {
    expect(await patterns('.', 'revisit', 'team > 1', ...args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(cause),
    });
  });
});

describe('decisions', () => {
  it('are listed from the file and the ADRs, outside a repository too', async () => {
    const folder = scratchFolder({
      '.github/decisions.yml': NO_MOMENT,
      '.github/patterns.yml': 'adr_paths: [notes]',
      'notes/0007-http.md': ADR,
    });
    const { json } = await patterns(folder, 'decisions', 'list', ...JSON_FORMAT);

    expect(json.decisions).toMatchObject([
      {
        key: 'no-moment',
        enforce: 'block',
        revisit_when: 'concurrent users > 10k',
        source: { type: 'file', path: '.github/decisions.yml' },
      },
      {
        status: 'active',
        enforce: 'warn',
        match: { packages: ['axios'] },
        revisit_when: null,
        source: { type: 'adr', path: 'notes/0007-http.md' },
      },
    ]);
  });

  it('from an ADR warn in a review', async () => {
    const { folder } = checkout({ 'docs/adr/0007-http.md': ADR });
    writeFiles(folder, { 'a.js': "import axios from 'axios';" });

    expect((await patterns(folder, 'review', ...JSON_FORMAT)).json).toMatchObject({
      conclusion: 'neutral',
      findings: [{ kind: 'decision', standing: 'warning' }],
    });
  });

  const history = () =>
    checkout({ 'package.json': manifest('moment') }, [
      { 'package.json': manifest('luxon') },
      { message: 'Replace moment with luxon, because it doubles the bundle (#41)' },
    ]);

  it('are mined from the history, up to a commit', async () => {
    const { folder } = history();
    const mined = async (...args) =>
      (await patterns(folder, 'decisions', 'mine', ...args, ...JSON_FORMAT)).json.decisions;

    expect(await mined()).toMatchObject([
      { key: 'no-moment', status: 'proposed', match: { packages: ['moment'] } },
    ]);
    expect(await mined('--head', 'HEAD~1')).toEqual([]);
  });

  it('written by init only ask, until their status is deleted; and init overwrites nothing', async () => {
    const repository = history();
    const { folder } = repository;
    expect((await patterns(folder, 'init')).stdout).toContain('with 1 proposal');
    const [config, written] = ['patterns', 'decisions'].map((name) =>
      readFileSync(`${folder}/.github/${name}.yml`, 'utf8'),
    );
    const conclusionWith = async (decisions) => {
      const base = repository.commit(repository.resolve('HEAD'), {
        '.github/patterns.yml': config,
        '.github/decisions.yml': decisions,
      });
      return (
        await patterns(
          folder,
          'review',
          '--base',
          base,
          '--head',
          repository.commit(base, { 'a.js': USES_MOMENT }),
          ...JSON_FORMAT,
        )
      ).json.conclusion;
    };

    expect([
      await conclusionWith(written),
      await conclusionWith(written.replace(/^ +status.*\n/m, '')),
    ]).toEqual(['neutral', 'failure']);
    expect((await patterns(folder, 'init')).stdout.match(/left as it is/g)).toHaveLength(2);
  });
});
