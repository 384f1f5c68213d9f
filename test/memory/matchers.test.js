import { describe, expect, it } from 'vitest';
import { parseDecisions } from '../../src/memory/decisions-file.ts';
import { approachCalled, approaches, approachesIn } from '../../src/memory/dictionary.ts';
import { matcherSchema } from '../../src/memory/matcher-schema.ts';
import { reviewOf } from '../support/code.js';
import { manifest, NO_MOMENT, USES_MOMENT } from '../support/samples.js';

const fileWith = (match) => JSON.stringify({ decisions: [{ key: 'no', why: 'No.', match }] });
const placesOf = async (match, base, edits) =>
  (await reviewOf(base, edits, { decisions: fileWith(match) })).findings.flatMap(({ breaches = [] }) =>
    breaches.map(({ file, line }) => `${file}:${line}`),
  );

describe('code', () => {
  const USE = 'Hub.getInstance();\n';
  const match = { code: ['$X.getInstance()', 'export default $X', '<Legacy />'] };

  it.each([
    ['a new call', {}, { 'a.ts': `\n${USE}` }, ['a.ts:2']],
    ['one more beside an old one', { 'a.js': USE }, { 'a.js': `${USE}Log.getInstance();` }, ['a.js:2']],
    [
      'a Vue script, on its true line',
      {},
      { 'a.vue': `<template><p /></template>\n<script>\n${USE}</script>` },
      ['a.vue:3'],
    ],
    ['markup', {}, { 'a.jsx': 'const a = <Legacy />;', 'b.ts': 'const b = <number>c;' }, ['a.jsx:1']],
    ['a test', {}, { 'a.test.js': USE }, ['a.test.js:1']],
    ['no comment or string', {}, { 'a.js': `// ${USE}log('Hub.getInstance()');`, 'a.md': USE }, []],
    ['no reformatted call', { 'a.js': USE }, { 'a.js': 'Hub\n  .getInstance()\n' }, []],
    ['no moved call', { 'a.js': `${USE}keep();` }, { 'a.js': 'keep();', 'b.js': USE }, []],
    [
      'no edit inside an old match',
      { 'a.js': 'export default { a: 1 };' },
      { 'a.js': 'export default { a: 2 };' },
      [],
    ],
  ])('matches %s', async (_, base, edits, expected) => {
    expect(await placesOf(match, base, edits)).toEqual(expected);
  });
});

describe('text', () => {
  const match = { text: ['(?i)select \\*'], except: ['legacy'] };

  it('matches added lines in any language, but not the records of the decision', async () => {
    const edits = {
      'a.sql': 'select * from a;\r\n\r\nSELECT * from b;',
      'legacy/b.py': 'select *',
      'docs/adr/0001-a.md': 'select *',
      'a.lock': 'select *',
    };

    expect(await placesOf(match, { 'a.sql': 'select * from a;' }, edits)).toEqual(['a.sql:3']);
  });

  it('is not stalled by an expression that would backtrack', async () => {
    expect(await placesOf({ text: ['(a+)+$'] }, {}, { 'a.txt': `${'a'.repeat(50_000)}b\naa` })).toEqual([
      'a.txt:2',
    ]);
  });

  it('cannot pass a file that is too large to read', async () => {
    expect(
      (await reviewOf({}, { 'dump.sql': 'x'.repeat(2 ** 20 + 1) }, { decisions: fileWith(match) }))
        .conclusion,
    ).toBe('action_required');
  });
});

it.each([
  [{ text: '(?<=a)b' }, 'no look-around'],
  [{ text: 'a*' }, 'matches an empty line'],
  [{ text: '[ab]{1000}c{1000}d{500}' }, 'repeats too much'],
  [{ code: 'call(' }, 'not a whole piece'],
  [{ code: 'a; b' }, 'not a valid pattern'],
  [{ code: '$X' }, 'matches all code'],
  [{ patterns: 'singelton' }, 'Did you mean `singleton`?'],
  [{ smells: 'large' }, 'Did you mean `large-class`?'],
])('refuses the matcher %j', (match, cause) => {
  expect(parseDecisions('d.yml', fileWith(match)).problems).toMatchObject([
    { line: 1, message: expect.stringContaining(cause) },
  ]);
});

describe('the dictionary', () => {
  it('has valid matchers, and no name for two approaches', () => {
    expect(approaches().length).toBeGreaterThanOrEqual(60);
    for (const approach of approaches()) {
      expect(matcherSchema.safeParse(approach.match).error?.issues ?? []).toEqual([]);
      for (const name of [...approach.names, ...approach.words]) expect(approachCalled(name)).toBe(approach);
    }
  });

  it('finds names in prose, but not everyday words or parts of other names', () => {
    expect(
      approachesIn('For the moment we use less CSS in JS, ORMs and Less, not react-redux.').map(
        ({ written }) => written,
      ),
    ).toEqual(['CSS in JS', 'ORMs', 'Less']);
  });
});

it('tells a change that would meet a condition for itself, and still blocks it', async () => {
  const decisions = NO_MOMENT.replace('concurrent users > 10k', 'react >= 19');
  const facts = new Map([['package:react', { value: '18.3.0', source: 'measured', date: '2026-06-01' }]]);
  const review = await reviewOf(
    { 'package.json': manifest('react@^18.3.0') },
    { 'package.json': manifest('react@^19.0.0'), 'a.js': USES_MOMENT },
    { decisions, policy: { facts } },
  );

  expect(review).toMatchObject({ conclusion: 'failure', findings: [{ isMetOnMerge: true }] });
});
