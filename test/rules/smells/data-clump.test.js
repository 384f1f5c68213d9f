import { testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const three = (parameters) =>
  ['ship', 'bill', 'tax'].map((name) => `function ${name}(${parameters}) {}`).join('\n');

testSmell('data-clump', {
  finds: {
    'one clump, once': [three('street, city, zip'), 'ship 1-1'],
    'a clump across files, in any order': [
      {
        'src/a.js': 'function ship(street, city, zip) {}',
        'src/b.js': 'function bill(id, zip, street, city) {}',
        'src/c.js': 'const tax = (city, street, zip) => 0;',
      },
      'ship 1-1',
    ],
  },
  spares: {
    handlers: three('req, res, next'),
    'coordinates of one letter': three('p1, p2, p3'),
    'names that are not together': three('street, a, city, b, zip'),
    'implementations of one operation': times(3, (i) => `class C${i} { ship(street, city, zip) {} }`),
    'injected constructors': times(
      3,
      (i) => `@Injectable() class C${i} { constructor(store, router, clock) {} }`,
    ),
  },
});
