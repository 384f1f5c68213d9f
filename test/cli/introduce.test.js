import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeAllOrNone } from '../../src/source/write-files.ts';
import { checkout, patterns } from '../support/cli.js';
import { longFunction, SAVED_AS } from '../support/samples.js';
import { scratchFolder } from '../support/scratch.js';

const BOOK = `// Café.\n${longFunction('book', 'a, b, c, d')}`;
const FILES = {
  'src/my book.js': BOOK,
  'src/use.js': "import { book } from './my book.js';\nbook(1, 2, 3, 4);",
};
const introduce = (folder, scope, pattern, ...rest) =>
  patterns(folder, 'introduce', '--scope', scope, '--pattern', pattern, ...rest);
const read = (folder, path) => readFileSync(join(folder, path));

it('prints a patch that git accepts, with measures, and writes only when asked', async () => {
  const repository = checkout(FILES);
  const { json } = await introduce(
    join(repository.folder, 'src'),
    'my book.js#book',
    'Parameter Object',
    '--format',
    'json',
  );
  expect(json).toMatchObject({
    verdict: 'rewrite',
    metrics: { before: { parameters: 4 }, after: { parameters: 1 } },
    files: [{ file: 'my book.js' }, { file: 'use.js' }],
  });
  expect(repository.git(['status', '--short'])).toBe('');
  repository.git(['apply', '--check', '-'], { input: json.patch });

  expect((await introduce(repository.folder, 'src', 'parameter-object', '--write')).stdout).toContain(
    'Files written',
  );
  repository.git(['apply', '--reverse', '-'], { input: json.patch });
  expect(repository.git(['status', '--short'])).toBe('');
});

it.each(Object.entries(SAVED_AS))('keeps a file saved with %s as it was saved', async (_way, save) => {
  const folder = scratchFolder({ ...FILES, 'src/my book.js': save(BOOK) });
  await introduce(folder, 'src', 'parameter-object', '--write');
  expect(read(folder, 'src/my book.js')).toEqual(save(BOOK.replace('(a, b, c, d)', '({ a, b, c, d })')));
});

it('rewrites the script of a Vue file in place', async () => {
  const vue = `<template><p>é</p></template>\n<script>\n${BOOK.replace('export ', '')}export default { data: () => book(1, 2, 3, 4) };\n</script>\n`;
  const folder = scratchFolder({ 'A.vue': vue });
  await introduce(folder, 'A.vue', 'parameter-object', '--write');
  expect(String(read(folder, 'A.vue'))).toBe(
    vue.replace('(a, b, c, d)', '({ a, b, c, d })').replace('(1, 2, 3, 4)', '({ a: 1, b: 2, c: 3, d: 4 })'),
  );
});

it('cites the decision that rejected a pattern, until it is due', async () => {
  const decisions = (condition) =>
    `decisions:\n  - { key: no-factories, why: Too indirect., revisit_when: ${condition}, match: { patterns: factory-method } }`;
  const verdictUnder = async (condition) =>
    (
      await introduce(
        scratchFolder({ ...FILES, '.github/decisions.yml': decisions(condition) }),
        'src',
        'factory',
        '--format',
        'json',
      )
    ).json;
  expect(await verdictUnder('after 2999-01')).toMatchObject({
    verdict: 'rejected',
    decision: 'no-factories',
    reason: expect.stringContaining('Too indirect.'),
  });
  expect((await verdictUnder('after 2001-01')).verdict).toBe('over-engineering');
});

it.each([
  ['src', 'stratgy', 'Did you mean `strategy`?'],
  ['src/none.js', 'strategy', 'No file is at `src/none.js`'],
  ['src#bok', 'strategy', 'Did you mean `book`?'],
  ['src/use.js:99', 'strategy', 'no code on line 99'],
  ['../', 'strategy', 'outside the repository'],
  ['linked', 'strategy', 'outside the repository'],
  ['README.md', 'strategy', 'holds no JavaScript or TypeScript'],
])('refuses the scope %s with the pattern %s', async (scope, pattern, cause) => {
  const { folder } = checkout({ ...FILES, 'README.md': 'A shop.' });
  symlinkSync(scratchFolder(FILES), join(folder, 'linked'));
  expect(await introduce(folder, scope, pattern, '--write')).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

it('writes all of the files or none', () => {
  const folder = scratchFolder({ a: 'old', b: 'edited meanwhile' });
  const write = (path) => ({ path, before: Buffer.from('old'), after: Buffer.from('new') });
  expect(() =>
    writeAllOrNone(folder, [write('a'), { path: 'c', after: Buffer.from('new') }, write('b')]),
  ).toThrow('`b` has changed since it was read');
  expect([readdirSync(folder), String(read(folder, 'a'))]).toEqual([['a', 'b'], 'old']);
});
