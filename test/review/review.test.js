import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { reviewOf, SEEDED } from '../support/code.js';
import {
  CLEAN,
  LEAKY_OBSERVER,
  SOUND_OBSERVER,
  longFunction,
  NO_MOMENT,
  USES_MOMENT,
} from '../support/samples.js';

const BOOK = longFunction();
const named = (review) => review.findings.map(({ rule, file, line }) => `${rule} ${file}:${line}`);
const methods = (amount) =>
  `class Shop {\n${Array.from({ length: amount }, (_, i) => `  m${i}() { return ${i}; }\n`).join('')}}\n`;

describe('only what a change introduced', () => {
  it.each([
    ['editing', { 'a.js': BOOK.replace('return', 'log(); return') }],
    ['reformatting', { 'a.js': BOOK.replaceAll(', ', ',\n    ') }],
    ['renaming the file', { 'a.js': null, 'lib/b.ts': BOOK }],
    ['renaming the function', { 'a.js': longFunction('reserve') }],
    ['renaming its parameters', { 'a.js': longFunction('book', 'a, b, c, d, e, f') }],
    [
      'moving it into a class elsewhere',
      { 'a.js': CLEAN, 'b.js': `class Hotel { ${BOOK.replace('export function', '')} }` },
    ],
    [
      'growing by less than a quarter',
      { 'a.js': longFunction('book', 'guest, room, from, until, breakfast, cot, pet') },
    ],
  ])('%s old code raises nothing', async (_, edits) => {
    expect(await reviewOf({ 'a.js': BOOK }, edits)).toMatchObject({
      conclusion: 'success',
      findings: [],
      fixed: [],
    });
  });

  it('counts a copy, a crossed threshold and growth by a quarter', async () => {
    expect(named(await reviewOf({ 'a.js': BOOK }, { 'a.js': BOOK + longFunction('copy') }))).toEqual([
      'long-parameter-list a.js:4',
    ]);
    expect(named(await reviewOf({ 'a.js': methods(20) }, { 'a.js': methods(21) }))).toEqual([
      'large-class a.js:22',
    ]);
    expect(named(await reviewOf({ 'a.js': methods(24) }, { 'a.js': methods(28) }))).toEqual([]);
    expect((await reviewOf({ 'a.js': methods(24) }, { 'a.js': methods(30) })).findings).toMatchObject([
      { grew: true, line: 26 },
    ]);
  });

  it('does not count a reformat that takes a class over the line limit', async () => {
    const source = (gap) => `class A {\n  m() {\n${`    go(${gap}1);\n`.repeat(200)}  }\n}\n`;

    expect(named(await reviewOf({}, { 'a.js': source('\n') }))).toEqual([
      'long-method a.js:2',
      'large-class a.js:1',
    ]);
    expect(named(await reviewOf({ 'a.js': source('') }, { 'a.js': source('\n') + CLEAN }))).toEqual([]);
  });

  it('does not blame the repair of a syntax error for the smells already there', async () => {
    expect(named(await reviewOf({ 'a.js': `${BOOK}}}}` }, { 'a.js': BOOK }))).toEqual([]);
  });

  it("reports a pattern's score when it changes", async () => {
    const review = await reviewOf({ 'a.ts': LEAKY_OBSERVER }, { 'a.ts': SOUND_OBSERVER });

    expect(review.findings).toMatchObject([
      {
        kind: 'pattern',
        placement: 'summary',
        message: expect.stringContaining('8.6 out of 10, and scored 7.8 before'),
      },
    ]);
    expect(
      named(
        await reviewOf({ 'a.ts': LEAKY_OBSERVER }, { 'a.ts': `/** Levels. */\n${LEAKY_OBSERVER}${CLEAN}` }),
      ),
    ).toEqual([]);
  });

  it('keeps fingerprints, and comments on written lines, wherever lines are inserted', async () => {
    const parts = [USES_MOMENT, BOOK, 'function pay() {\n  return process.env.KEY;\n}\n', methods(21)];
    const printsOf = (review) => review.findings.map(({ fingerprint }) => fingerprint).sort();
    const expected = printsOf(await reviewOf({}, { 'a.js': parts.join('') }, { decisions: NO_MOMENT }));
    expect(new Set(expected).size).toBe(4);

    const fillers = fc.array(fc.constantFrom('', '\n', '// Note\n', 'log();\n\n'), {
      minLength: 4,
      maxLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray(parts, { minLength: 4 }),
        fillers,
        fc.constantFrom('\n', '\r\n'),
        async (order, gaps, lineEnd) => {
          const text = order.map((part, i) => gaps[i] + part).join('');
          const review = await reviewOf(
            { 'a.js': CLEAN },
            { 'a.js': (CLEAN + text).replaceAll('\n', lineEnd) },
            { decisions: NO_MOMENT },
          );
          expect(printsOf(review)).toEqual(expected);
          for (const { line } of review.findings)
            expect((CLEAN + text).split('\n')[line - 1]).toMatch(/moment|book|KEY|Shop/);
        },
      ),
      { ...SEEDED, numRuns: 40 },
    );
  });
});

it.each([
  ['4 Nov 2025', 'on'],
  ['2025-11', 'in'],
])('a decision of %s was made "%s" it', async (date, word) => {
  const { findings } = await reviewOf(
    {},
    { 'a.js': USES_MOMENT },
    { decisions: NO_MOMENT.replace('2025-11-04', date) },
  );

  expect(findings[0].message).toContain(`rejected ${word} ${date}`);
});

describe('placement', () => {
  const placements = (review) => review.findings.map(({ kind, placement }) => `${kind} ${placement}`);
  const smells = Array.from({ length: 7 }, (_, i) => longFunction(`f${i}`)).join('');

  it('allows five smell comments, after the decisions, within max_comments', async () => {
    const review = (config) =>
      reviewOf({}, { 'a.js': smells + USES_MOMENT }, { decisions: NO_MOMENT, config });

    expect(placements(await review())).toEqual([
      'decision inline',
      ...Array(5).fill('smell inline'),
      // Two more of the same, and the clump that their parameters make.
      ...Array(3).fill('smell annotation'),
    ]);
    expect(placements(await review({ maxComments: 2 })).filter((entry) => entry.endsWith('inline'))).toEqual([
      'decision inline',
      'smell inline',
    ]);
  });

  it('allows twenty comments in all', async () => {
    const names = Array.from({ length: 22 }, (_, i) => `p${i}`);
    const decisions = JSON.stringify({
      decisions: names.map((key) => ({ key, why: 'No.', match: { packages: key } })),
    });
    const review = await reviewOf(
      {},
      { 'a.js': names.map((name) => `import '${name}';\n`).join('') },
      { decisions },
    );

    expect(placements(review).filter((entry) => entry.endsWith('inline'))).toHaveLength(20);
    expect(review.findings).toHaveLength(22);
  });

  it('allows one comment for a symbol', async () => {
    expect(
      placements(await reviewOf({}, { 'a.js': BOOK.replace('return', 'log(process.env.KEY); return') })),
    ).toEqual(['smell inline', 'smell annotation']);
  });

  it("follows a rule's own setting", async () => {
    const config = { rules: { 'long-parameter-list': { placement: 'summary' } } };

    expect(placements(await reviewOf({}, { 'a.js': BOOK }, { config }))).toEqual(['smell summary']);
  });
});

describe('the conclusion', () => {
  const rule = (setting) => ({ rules: { 'long-parameter-list': setting } });

  it.each([
    ['advice', BOOK, {}, 'neutral'],
    ['a smell at fail_on', BOOK, { config: { failOn: 'medium' } }, 'failure'],
    ['a smell below fail_on', BOOK, { config: { failOn: 'high' } }, 'neutral'],
    [
      'a smell raised to fail_on',
      BOOK,
      { config: { failOn: 'high', ...rule({ severity: 'high' }) } },
      'failure',
    ],
    ['a rule that is off', BOOK, { config: rule({ off: true }) }, 'success'],
    ['an ignored path', BOOK, { config: { ignore: ['a.js'] } }, 'success'],
    [
      'a decision on an ignored path',
      USES_MOMENT,
      { decisions: NO_MOMENT, config: { ignore: ['a.js'] } },
      'failure',
    ],
    [
      'a decision with fail_on: high',
      USES_MOMENT,
      { decisions: NO_MOMENT, config: { failOn: 'high' } },
      'failure',
    ],
    [
      'a decision with fail_on: never',
      USES_MOMENT,
      { decisions: NO_MOMENT, config: { failOn: 'never' } },
      'neutral',
    ],
    ['a warning', USES_MOMENT, { decisions: `${NO_MOMENT}    enforce: warn\n` }, 'neutral'],
    ['a proposal', USES_MOMENT, { decisions: `${NO_MOMENT}    status: proposed\n` }, 'neutral'],
    ['a superseded decision', USES_MOMENT, { decisions: `${NO_MOMENT}    status: superseded\n` }, 'success'],
    [
      'a date that has come',
      USES_MOMENT,
      { decisions: NO_MOMENT.replace('concurrent users > 10k', 'in 6 months') },
      'neutral',
    ],
  ])('for %s', async (_, source, options, expected) => {
    expect((await reviewOf({}, { 'a.js': source }, options)).conclusion).toBe(expected);
  });

  it('is never a clean pass on a partial index', async () => {
    const review = await reviewOf(
      { 'b.js': 'b();', 'c.js': 'c();' },
      { 'a.js': CLEAN },
      { contextBudget: 1 },
    );

    expect(review).toMatchObject({ conclusion: 'neutral', gaps: [expect.stringContaining('lacks 1 file')] });
  });
});
