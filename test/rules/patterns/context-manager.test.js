import { testPattern } from '../../support/rule-tester.js';

testPattern('context-manager', {
  finds: {
    using: ['function read() { using file = open(); return file.text(); }', ''],
    'a disposer': ['class Lock { [Symbol.dispose]() {} }', ''],
    'a wrapper': ['function inside(work) { begin(); try { work(); } finally { end(); } }', ''],
  },
  misses: {
    'a finally without a callback': 'function save() { begin(); try { write(); } finally { end(); } }',
    'a catch': 'function safely(work) { begin(); try { work(); } catch { end(); } }',
  },
});
