import { expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../src/review/config.ts';
import { readConfig } from '../../src/review/settings-files.ts';
import { snapshotOf } from '../support/code.js';

const FILE = '.github/patterns.yml';

function read(text, others = {}) {
  const readExtended = async ({ repository }) =>
    repository in others ? { text: others[repository] } : { fault: 'was not found' };
  return readConfig(snapshotOf({ [FILE]: text }), readExtended);
}

it('has defaults for an absent or empty file', async () => {
  expect([(await read(null)).value, (await read('# Nothing\n')).value]).toEqual([
    DEFAULT_CONFIG,
    DEFAULT_CONFIG,
  ]);
});

it('lays its own settings over those that it extends', async () => {
  const shared =
    'fail_on: high\nignore: [old]\nrules:\n  large-class: { threshold: 500, severity: low }\n  singleton: off\n';
  const { value } = await read(
    '_extends: acme/shared\nignore: new\nmax_comments: 3\nrules:\n  large-class: { severity: medium }\n  observer: false\n',
    { shared },
  );

  expect(value).toEqual({
    modes: {},
    watch: [],
    owners: [],
    rules: {
      'large-class': { off: false, threshold: 500, severity: 'medium' },
      singleton: { off: true },
      observer: { off: true },
    },
    ...{ ignore: ['old', 'new'], adrPaths: [], failOn: 'high', maxComments: 3, signatures: [], notices: [] },
  });
});

it('reads quoted numbers and pasted no-break spaces', async () => {
  expect((await read('max_comments:\u00a0"3"\n')).value.maxComments).toBe(3);
});

it.each([
  ['\nfailon: never\n', 2, 'Unknown key `failon`. Did you mean `fail_on`?'],
  ['rules:\n  large-clas: off\n', 2, 'Unknown rule `large-clas`. Did you mean `large-class`?'],
  ['rules:\n  large-class:\n    treshold: 3\n', 3, 'Did you mean `threshold`?'],
  ['rules:\n  large-class: of\n', 2, 'Expected `off`'],
  ['max_comments: many\n', 1, '`max_comments`: Expected a number.'],
  ['fail_on: critical\n', 1, 'The choices are `decisions`, `never`'],
  ['\n_extends: missing\n', 2, '`missing` was not found'],
  ['_extends: ../../x\n', 1, 'Expected `repository`'],
  [`# ${'x'.repeat(1024 * 1024)}`, 1, 'larger than the 1 MB limit'],
])('refuses %.40j with its line and cause', async (text, line, cause) => {
  expect((await read(text)).problems).toEqual([
    { file: FILE, line, message: expect.stringContaining(cause) },
  ]);
});

it('refuses a loop of _extends, and names a fault in an extended file', async () => {
  expect((await read('_extends: a', { a: '_extends: a' })).problems[0].message).toContain('extends itself');
  expect((await read('_extends: a', { a: '\nrule: {}' })).problems).toMatchObject([
    { file: `a:${FILE}`, line: 2 },
  ]);
});
