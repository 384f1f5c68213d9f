import { expect, it } from 'vitest';
import { threadedParser } from '../../src/facts/parser.ts';
import { reviewOf } from '../support/code.js';
import { CLEAN, manifest, NO_MOMENT, USES_MOMENT } from '../support/samples.js';

it('loses only the file that exhausts its thread', async () => {
  const { parse } = threadedParser({ threads: 1, megabytes: 100, seconds: 100 });
  const texts = [CLEAN, `x = [${'a.b(c),'.repeat(600_000)}]`, CLEAN];
  const results = await parse(texts.map((text) => ({ text, extension: 'js' })));
  expect(results.map(({ fault }) => fault)).toEqual([
    undefined,
    expect.stringMatching(/ limit to parse$/),
    undefined,
  ]);
});

it('never passes a change that is past the limit of files, and reads its manifests first', async () => {
  const review = (edits) => reviewOf({}, edits, { decisions: NO_MOMENT, maxFiles: 1 });
  expect(await review({ 'a.js': CLEAN, 'b.js': USES_MOMENT })).toMatchObject({
    conclusion: 'action_required',
    skipped: [{ file: 'b.js', reason: 'past the limit of 1 changed files' }],
  });
  expect((await review({ 'a.js': CLEAN, 'package.json': manifest('moment') })).conclusion).toBe('failure');
});

it.each([
  ['too deep for the parser', `${'f('.repeat(200_000)}${')'.repeat(200_000)}`],
  ['of large matches within each other', `${'f('.repeat(60)}'${'x'.repeat(500_000)}'${')'.repeat(60)}`],
])('says that it did not match code in a file %s', async (_, text) => {
  const decisions = `decisions: [{ key: no-f, why: Slow., match: { code: ['f($$$)'] } }]`;
  expect(await reviewOf({}, { 'a.js': text, 'b.js': 'g(1);' }, { decisions })).toMatchObject({
    conclusion: 'action_required',
    unchecked: [{ key: 'no-f', files: [{ file: 'a.js' }] }],
  });
});
