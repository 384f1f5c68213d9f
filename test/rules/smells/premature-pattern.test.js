import { testSmell } from '../../support/rule-tester.js';

const strategy = (bodies) => `interface Fee { of(a): number }
class Till { constructor(private fee: Fee) {} total(a) { return this.fee.of(a); } }
${bodies.map((body, i) => `class Fee${i} implements Fee { of(a) { ${body} } }`).join('\n')}`;

testSmell('premature-pattern', {
  finds: {
    'a strategy with two trivial variants': [strategy(['return a + 1;', 'return a.toFixed();']), 'Till 2-2'],
    'a factory for one constructor': [
      `class User {}
class UserFactory { make(name) { return new User(name); } }`,
      'UserFactory.make 2-2',
    ],
  },
  spares: {
    'three variants': strategy(['return 1;', 'return 2;', 'return 3;']),
    'variants that do real work': strategy(['return rates.of(a);', 'return 2;']),
    'a seam for tests': strategy(['return 1;']),
    'a factory that supplies arguments': `class User {}
class UserFactory { make(name) { return new User(name, clock); } }`,
  },
});
