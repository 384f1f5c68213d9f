import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NO_CACHE } from '../../src/facts/load.ts';
import { proposalFrom } from '../../src/memory/closed-pull.ts';
import { learn, OBSERVATIONS, timesRefused } from '../../src/memory/learning.ts';
import { measureTree } from '../../src/memory/measure.ts';
import { SEEDED, snapshotOf } from '../support/code.js';
import { manifest } from '../support/samples.js';

describe('certainty', () => {
  it.each(Object.keys(OBSERVATIONS))('moves further after a %s when it is low', (kind) => {
    expect(Math.abs(learn(0.4, kind) - 0.4)).toBeGreaterThan(Math.abs(learn(0.9, kind) - 0.9));
  });

  it('stays between 0 and 1, and never moves against the observation', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 0, max: 100 }),
        fc.constantFrom(...Object.keys(OBSERVATIONS)),
        (percent, kind) => {
          const [before, after] = [percent / 100, learn(percent / 100, kind)];
          return after >= 0 && after <= 1 && (OBSERVATIONS[kind] ? after >= before : after <= before);
        },
      ),
      SEEDED,
    );
  });
});

it.each([
  ['dismissal 1, dismissal 2, thumbs-down 3', 3],
  ['dismissal 1, thumbs-down 1, dismissal 2', undefined],
  ['dismissal 1, dismissal 2, dismissal 3, fix 4, thumbs-up 5', undefined],
])('after %s, a rule counts as refused %s times', (history, expected) => {
  expect(
    timesRefused(
      history.split(', ').map((entry) => ({ kind: entry.split(' ')[0], pull: entry.split(' ')[1] })),
    ),
  ).toBe(expected);
});

it.each([
  ['Thanks, but we don’t want another date library.', 'no-dayjs'],
  ['This is too heavy for one call site.', 'no-dayjs'],
  ["Duplicate of #3, and we don't want two.", undefined],
  ['Closing as stale.', undefined],
  ["> we don't want this\nI disagree, but time is up.", undefined],
])('closing with "%s" proposes %s', (comment, key) => {
  expect(
    proposalFrom({
      number: 4,
      title: 'Add dayjs',
      url: 'https://a.example/4',
      comment,
      by: 'maintainer',
      day: '2026-01-01',
      packages: ['@types/x', 'dayjs'],
    })?.key,
  ).toBe(key);
});

it('measures files, lines and the lowest version in use', async () => {
  const snapshot = snapshotOf({
    'package.json': manifest('react@^19.1.0', 'own@workspace:*'),
    'web/package.json': manifest('react@~18.2.0'),
    'test/fixtures/package.json': manifest('react@16.0.0'),
    '.nvmrc': 'v22.3.0\r\n',
    'a.js': 'a();\nb();\n',
    'a.test.js': 'c();\n',
  });
  const names = ['files', 'loc', 'package:react', 'package:node', 'package:own', 'package:absent'];

  expect(Object.fromEntries(await measureTree(snapshot, names, NO_CACHE))).toEqual({
    files: '6',
    loc: '2',
    'package:react': '18.2.0',
    'package:node': '22.3.0',
  });
});
