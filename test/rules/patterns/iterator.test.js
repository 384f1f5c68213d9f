import { edit, testPattern } from '../../support/rule-tester.js';

const sound = 'class Ring { items = []; *[Symbol.iterator]() { yield* this.items; } }';

const cursor =
  'class Pages { at = 0; constructor(all) { this.all = all; } more() { return this.at < this.all.length; } take() { return this.all[this.at++]; } }';

testPattern('iterator', {
  sound,
  finds: {
    'the protocol': [sound, 'Ring'],
    'a cursor': [cursor, 'Pages'],
    'a closure': [
      'function over(all) { let at = 0; return { next() { return at < all.length ? { value: all[at++], done: false } : { done: true }; } }; }',
      'over',
    ],
    'a walk along links': [
      'class Walk { constructor(first) { this.at = first; } more() { return this.at !== null; } take() { const here = this.at; this.at = here.behind; return here; } }',
      'Walk',
    ],
  },
  misses: {
    'a carousel': 'class Slides { at = 0; all = []; forward() { this.at++; return this.all[this.at]; } }',
    'a retry counter': 'class Tries { n = 0; again() { this.n += 1; } isSpent() { return this.n > 3; } }',
  },
  flaws: {
    'not-iterable': ['open_closed', cursor],
    'runs-past-the-end': ['correctness', cursor],
    'consumes-the-collection': [
      'correctness',
      edit(
        sound,
        '*[Symbol.iterator]() { yield* this.items; }',
        '[Symbol.iterator]() { return { next: () => ({ value: this.items.shift() }) }; }',
      ),
    ],
    'one-cursor-for-all': [
      'correctness',
      edit(
        sound,
        '*[Symbol.iterator]() { yield* this.items; }',
        'add() {} next() {} [Symbol.iterator]() { return this; }',
      ),
    ],
  },
});
