import { expect, it } from 'vitest';
import { parseDecisions } from '../../src/memory/decisions-file.ts';

const parse = (text) => parseDecisions('decisions.yml', text);
const entry = (...lines) =>
  `decisions:\n  - key: a\n    why: Because.\n${lines.map((line) => `    ${line}\n`).join('')}`;

it('fills in what an entry leaves out', () => {
  expect(parse(entry('decided: 2025', 'instead:', 'match: { packages: moment }')).value).toEqual([
    {
      ...{
        key: 'a',
        kind: 'rejection',
        status: 'active',
        enforce: 'block',
        certainty: 0.9,
        why: 'Because.',
        decided: '2025',
      },
      ...{
        match: { packages: ['moment'] },
        links: [],
        resources: [],
        source: { type: 'file', path: 'decisions.yml' },
      },
    },
  ]);
});

it.each([
  [[], 'note'],
  [['kind: Constraint', 'match: { files: ["*.proto"] }'], 'block'],
  [['kind: convention', 'match: { packages: [x] }'], 'warn'],
])('enforces %j as %s', (lines, enforce) => {
  expect(parse(entry(...lines)).value[0].enforce).toBe(enforce);
});

it.each(['', '# None yet\n', 'decisions:\n', 'version: 1\ndecisions: []\n'])(
  'reads %j as no decisions',
  (text) => {
    expect(parse(text).value).toEqual([]);
  },
);

it.each([
  ['a misspelt key', entry('revist_when: team > 1'), 4, 'Did you mean `revisit_when`?'],
  ['a misspelt value', entry('enforce: blok'), 4, 'Did you mean `block`?'],
  [
    'a misspelt matcher',
    entry('match:', '  package: [x]'),
    5,
    'Unknown matcher `package`. Did you mean `packages`?',
  ],
  ['a missing reason', 'decisions:\n  - key: a\n', 2, '`decisions[0].why`: This key is required.'],
  ['a duplicate key', `${entry()}  - key: A\n    why: Again.\n`, 4, 'is the key of an earlier decision'],
  ['a repeated field', entry('why: Twice.'), 4, 'Map keys must be unique'],
  ['an ambiguous date', entry('decided: 03/04/2025'), 4, 'either way round'],
  ['a slip in a condition', entry('revisit_when: (team > 1'), 4, 'never closed'],
  ['a span with no start', entry('revisit_when: in 6 months'), 4, 'counts from `decided`'],
  ['a block with no matcher', entry('enforce: block'), 4, 'needs something under `match`'],
  [
    'a link that is not to the web',
    entry('resources: [{ name: x, url: "javascript:alert(1)" }]'),
    4,
    'http or https',
  ],
  ['an unquoted glob', entry('match:', '  files: [*.proto]'), 5, 'Put a glob in quotes'],
  ['an unquoted colon', entry('instead: Use this: luxon'), 4, 'quote any value'],
  ['a tab', 'decisions:\n\t- key: a\n', 2, 'Tabs are not allowed'],
  ['a later format', 'version: 2\n', 1, 'Only version 1'],
  ['a list at the top', '- key: a\n', 1, 'Expected keys with values'],
  [
    'aliases without bound',
    `a: &a [1,1,1,1,1,1,1,1,1]\n${[...'bcdefgh'].map((name, i) => `${name}: &${name} [${Array(9).fill(`*${'abcdefg'[i]}`)}]`).join('\n')}`,
    1,
    'alias count',
  ],
])('refuses %s with its line and cause', (_, text, line, cause) => {
  expect(parse(text).problems).toEqual([
    { file: 'decisions.yml', line, message: expect.stringContaining(cause) },
  ]);
});

it('reads a certainty in quotes', () => {
  expect(
    parseDecisions('d.yml', 'decisions: [{ key: a, why: b, certainty: "0.8" }]').value[0].certainty,
  ).toBe(0.8);
});
