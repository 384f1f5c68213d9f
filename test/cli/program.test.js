import { spawnSync } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { shippedPath } from '../../src/source/package-root.ts';
import { checkout, patterns } from '../support/cli.js';
import {
  CLEAN,
  LEAKY_OBSERVER,
  longFunction,
  NO_MOMENT,
  SAVED_AS,
  USES_MOMENT,
  WITH_NO_MOMENT,
} from '../support/samples.js';
import { scratchFolder, writeFiles } from '../support/scratch.js';

const JSON_FORMAT = ['--format', 'json'];
const SHOP = {
  'package.json': '{"dependencies":{"express":"^5.1.0"}}',
  'src/stock.ts': LEAKY_OBSERVER,
  'src/book.js': longFunction(),
  'src/bad.js': '(((',
};

describe('outside a repository', () => {
  it('detect gives its JSON', async () => {
    const { code, json } = await patterns(scratchFolder(SHOP), 'detect', 'src', ...JSON_FORMAT);

    expect(code).toBe(0);
    expect(json).toMatchObject({
      metadata: {
        scope: 'src',
        files_scanned: 2,
        scan_date: expect.any(String),
        execution_time_ms: expect.any(Number),
        skipped: [{ file: 'src/bad.js' }],
      },
      stack_detected: {
        primary: 'express',
        version: '5.1.0',
        secondary: ['typescript'],
        detection_sources: ['package.json'],
        confidence: 'medium',
      },
      patterns_found: {
        observer: [
          {
            file: 'src/stock.ts',
            lines: '1-11',
            confidence: 1,
            type: 'custom',
            adjustments: [],
            note: expect.any(String),
          },
        ],
      },
      summary: {
        total_patterns: 1,
        native_to_stack: 0,
        custom_implementations: 1,
        by_category: { behavioral: 1 },
        by_confidence: { high: 1, medium: 0, low: 0 },
      },
      recommendations: [],
    });
    const [{ signals, roles, excerpt }] = json.patterns_found.observer;
    expect(signals).toContain('notifies-each');
    expect(roles).toContainEqual({ role: 'notify', name: 'Stock.set', file: 'src/stock.ts', line: 8 });
    expect(excerpt).toBe(LEAKY_OBSERVER.split('\n').slice(0, 4).join('\n'));
  });

  it('suggest gives its JSON, with paths from the working directory', async () => {
    const { json } = await patterns(join(scratchFolder(SHOP), 'src'), 'suggest', ...JSON_FORMAT);

    expect(json.suggestions).toEqual([
      {
        ...{
          smell: 'long-parameter-list',
          file: 'book.js',
          lines: '1-3',
          symbol: 'book',
          severity: 'medium',
          priority: 'medium',
        },
        ...{
          refactoring: 'Introduce Parameter Object',
          patterns: ['builder'],
          effort: 'low',
          risk: 'medium',
          benefit: 'medium',
        },
        message: expect.stringContaining('`book` takes 6 parameters'),
        before: 'book(guest, room, from, until, breakfast, cot)',
        after: 'book({ guest, room, from, until, breakfast, cot })',
      },
    ]);
  });

  it('evaluate gives its JSON', async () => {
    const [evaluation] = (await patterns(scratchFolder(SHOP), 'evaluate', 'src/stock.ts', ...JSON_FORMAT))
      .json.evaluations;

    expect(evaluation).toMatchObject({ file: 'src/stock.ts', pattern: 'observer', lines: '1-11' });
    expect(evaluation.scores).toEqual({
      correctness: 5,
      testability: 10,
      single_responsibility: 10,
      open_closed: 10,
      documentation: 4,
      overall: 7.8,
    });
    expect(evaluation.details.correctness).toMatchObject({
      score: 5,
      rationale: expect.stringContaining('no-unsubscribe (-4)'),
    });
    expect(evaluation.details.correctness.issues[0]).toContain('src/stock.ts:4');
    expect(evaluation.recommendations[0]).toMatchObject({
      priority: 'high',
      suggestion: expect.stringContaining('removes the listener'),
    });
  });

  it.each(Object.entries(SAVED_AS))('files saved with %s give the same result', async (_, save) => {
    const files = {
      ...SHOP,
      '.github/patterns.yml': '# Réglages\nrules:\n  long-parameter-list: { severity: high }\n',
      'src/à b.js': longFunction('été'),
    };
    const run = async (contents) => ({
      ...(await patterns(scratchFolder(contents), 'suggest', ...JSON_FORMAT)).json,
      metadata: undefined,
    });

    const clean = await run(files);
    expect(clean.suggestions.map(({ severity }) => severity)).toEqual(['high', 'high']);
    expect(
      await run(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)]))),
    ).toEqual(clean);
  });

  it('explains a pattern or a smell, by any of its spellings', async () => {
    const folder = scratchFolder();

    expect((await patterns(folder, 'explain', 'Factory', 'Method')).stdout).toMatch(
      /^Factory Method \(creational[^]*Avoid it when[^]*useFactory/,
    );
    expect((await patterns(folder, 'explain', 'large-class', ...JSON_FORMAT)).json).toMatchObject({
      kind: 'smell',
      threshold: 300,
    });
    expect((await patterns(folder, 'explain', ...JSON_FORMAT)).json.patterns).toHaveLength(32);
    for (const args of [
      ['explain', 'obsever'],
      ['detect', '--pattern', 'obsever'],
    ]) {
      expect(await patterns(folder, ...args)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('Did you mean `observer`?'),
      });
    }
  });

  it('sums coding patterns up, and filters by category', async () => {
    const waits = 'const a = async () => await one();\nconst b = async () => await two();\n';
    const folder = scratchFolder({ 'a.js': waits, 'b.js': waits, 'stock.ts': LEAKY_OBSERVER });

    const { stdout } = await patterns(folder, 'detect', '--category', 'coding');
    expect(stdout).toContain('Async and await: 4 uses in 2 files');
    expect(stdout).not.toContain('Stock');
  });

  it('follows no link out of the folder', async () => {
    const folder = scratchFolder({ 'a.js': CLEAN });
    symlinkSync(scratchFolder(SHOP), join(folder, 'linked'));

    expect((await patterns(folder, 'suggest', ...JSON_FORMAT)).json.metadata.files_scanned).toBe(1);
  });

  it.each([
    [['detcet'], 'Did you mean detect?'],
    [['detect', 'nowhere'], 'no file or folder at `nowhere`'],
    [['explain'], 'Unknown key `rule`'],
    [['suggest', '--format', 'xml'], 'Allowed choices'],
    [['review'], 'needs git and a repository'],
    [['suggest'], '.github/patterns.yml:1: `rule`: Unknown key `rule`. Did you mean `rules`?'],
  ])('%j exits with 2 and the cause', async (args, cause) => {
    const { code, stdout, stderr } = await patterns(
      scratchFolder({ ...SHOP, '.github/patterns.yml': 'rule: {}' }),
      ...args,
    );

    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe('review', () => {
  it('compares the working tree with the base, whose decisions it keeps to', async () => {
    const { folder } = checkout({
      ...WITH_NO_MOMENT,
      '.gitignore': 'out.js\n',
      'src/old.js': longFunction('old', 'a, b, c, d, e, f'),
    });
    expect(await patterns(folder, 'review')).toMatchObject({
      code: 0,
      stdout: 'success: No design problems found.\n',
    });

    writeFiles(folder, {
      'src/new.js': `\n${USES_MOMENT}`,
      'out.js': USES_MOMENT,
      '.github/decisions.yml': '',
    });
    const { code, json } = await patterns(
      join(folder, 'src'),
      'review',
      '--title',
      'Dates',
      '--body',
      'Adds dates.',
      ...JSON_FORMAT,
    );

    expect(code).toBe(1);
    expect(json).toMatchObject({
      conclusion: 'failure',
      modes: [{ mode: 'alert', strength: 'strong', signal: '`no-moment` is broken' }],
      findings: [
        {
          kind: 'decision',
          rule: 'no-moment',
          file: 'new.js',
          lines: '2-2',
          placement: 'inline',
          fingerprint: expect.stringMatching(/^\w{16}$/),
        },
      ],
      skipped: [],
    });
  });

  it('compares two refs from their merge base, with decisions from a file', async () => {
    const repository = checkout({ 'a.js': longFunction() });
    const head = repository.commit('main', { 'b.js': USES_MOMENT });
    repository.setRef('refs/heads/main', repository.commit('main', { 'a.js': CLEAN }));
    const decisions = join(scratchFolder({ 'd.yml': NO_MOMENT }), 'd.yml');

    const { json } = await patterns(
      repository.folder,
      'review',
      '--base',
      'main',
      '--head',
      head,
      '--decisions',
      decisions,
      ...JSON_FORMAT,
    );

    expect(json.findings.map(({ rule, file }) => `${rule} ${file}`)).toEqual(['no-moment b.js']);
  });

  it('asks for action when the settings at the base are invalid', async () => {
    const { code, json } = await patterns(
      checkout({ '.github/decisions.yml': 'decision: []' }).folder,
      'review',
      ...JSON_FORMAT,
    );

    expect([code, json.conclusion, json.problems]).toMatchObject([
      1,
      'action_required',
      [{ file: '.github/decisions.yml', line: 1 }],
    ]);
  });

  it.each([
    [['--base', 'nope'], '--base: `nope` is not a commit'],
    [['--head=--output=x'], 'is not a commit'],
    [['--decisions', 'nope.yml'], 'does not exist'],
    [['--decisions', 'a.js'], 'a.js:1: '],
  ])('%j exits with 2 and the cause', async (args, cause) => {
    expect(await patterns(checkout({ 'a.js': CLEAN }).folder, 'review', ...args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(cause),
    });
  });

  it("runs nothing that the repository's own git config names", async () => {
    const repository = checkout({ 'a.js': CLEAN, '.gitattributes': '* filter=x diff=x\n' });
    for (const key of ['core.fsmonitor', 'filter.x.clean', 'diff.x.textconv'])
      repository.git(['config', key, 'touch ran #']);
    writeFiles(repository.folder, { 'a.js': longFunction() });

    expect((await patterns(repository.folder, 'review')).stdout).toContain('1 smell');
    expect(existsSync(join(repository.folder, 'ran'))).toBe(false);
  });
});

it('the command finds no high-priority smell in its own source', () => {
  const args = [
    '--import',
    'tsx',
    'src/cli/main.ts',
    'suggest',
    'src',
    '--priority',
    'high',
    '--no-cache',
    ...JSON_FORMAT,
  ];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: shippedPath('.'), encoding: 'utf8' });
  const { metadata, suggestions } = JSON.parse(stdout);

  expect([status, metadata.skipped, suggestions]).toEqual([0, [], []]);
  expect(metadata.files_scanned).toBeGreaterThan(50);
});
