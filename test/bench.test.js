import { expect, it } from 'vitest';
import { withoutPatternWords } from '../bench/rename.js';
import { detectIn, score } from '../bench/score-patterns.js';
import { LEAKY_OBSERVER } from './support/samples.js';
import { scratchFolder } from './support/scratch.js';

it('renames pattern words in every casing, and leaves the language alone', () => {
  const renamed = withoutPatternWords(
    'abstract class AbstractObserver { observers; STATE; a = B.prototype; [Symbol.iterator]() {} statement } // the Visitor',
  );

  expect(renamed).toMatch(
    /^abstract class Z\w+Z\w+ { z\w+s; Z[A-Z]+; a = B\.prototype; \[Symbol\.iterator]\(\) {} statement } \/\/ the Z\w+$/,
  );
});

it('counts another pattern as wrong, except a factory method in an abstract factory', () => {
  const results = [
    { pattern: 'abstract-factory', found: ['abstract-factory', 'factory-method'] },
    { pattern: 'state', found: ['strategy'] },
    { pattern: 'strategy', found: ['strategy', 'factory-method'] },
  ];

  expect(score(results)).toMatchObject({ right: 2, wrong: 2, recall: 2 / 3, precision: 0.5 });
  expect(score(results, 'strategy')).toMatchObject({ recall: 1, precision: 0.5 });
});

it('reads an example from a clone, as written and renamed', async () => {
  const folder = scratchFolder({ 'examples/observer/stock.ts': LEAKY_OBSERVER });

  for (const isRenamed of [false, true])
    expect((await detectIn(folder, { repo: 'acme/examples', path: 'observer' }, isRenamed)).found).toEqual([
      'observer',
    ]);
});
