import { testPattern } from '../../support/rule-tester.js';

testPattern('decorator-syntax', {
  finds: {
    'a class': ['@Entity() class User {}', ''],
    'a method': ['class Api { @retry(3) load() {} }', ''],
  },
  misses: {
    'a wrapping call': 'const Api = entity(class {});',
    'an address': "const mail = 'a@example.com';",
  },
});
