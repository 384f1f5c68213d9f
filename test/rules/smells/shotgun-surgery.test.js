import { expect, it } from 'vitest';
import { reviewOf } from '../../support/code.js';
import { testSmell } from '../../support/rule-tester.js';

const files = (amount, body) =>
  Object.fromEntries(
    Array.from({ length: amount }, (_, i) => [
      `src/f${i}.js`,
      `import { UP, DOWN, audit, save, keep, log } from './x'; export function f${i}(a) { ${body} }`,
    ]),
  );

testSmell('shotgun-surgery', {
  finds: {
    'one list of kinds in six files': [
      files(6, "switch (a.kind) { case 'x': return 1; case 'y': return 2; case 'z': return 3; }"),
      'f0 1-1',
    ],
    'the same as comparisons': [
      files(6, "return a.land === 'DE' ? 19 : a.land === 'FR' ? 20 : 21;"),
      'f0 1-1',
    ],
  },
  spares: {
    'five files': files(5, "return a.land === 'DE' ? 19 : a.land === 'FR' ? 20 : 21;"),
    "the platform's kinds": files(6, "return a.key === 'Enter' || a.key === 'Escape';"),
    'a pair of named constants': files(6, 'return a.status === UP ? 1 : a.status === DOWN ? 0 : 2;'),
  },
});

it.each([
  [
    'an added call',
    'audit(a); save(a);',
    ['This change adds `audit(…)` in 6 files: `src/f0.js`, `src/f1.js`, `src/f2.js` and 3 more.'],
  ],
  [
    'an added guard',
    'if (a.frozen) return; save(a);',
    [expect.stringContaining('`if (a.frozen)` in 6 files')],
  ],
  ['a renamed call', 'keep(a);', []],
  ['logging', 'log(a); save(a);', []],
])('in a change to six files, judges %s', async (_, body, expected) => {
  const { findings } = await reviewOf(files(6, 'save(a);'), files(6, body));

  expect(findings.map(({ message }) => message)).toEqual(expected);
});
