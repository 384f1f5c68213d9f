import { testPattern } from '../../support/rule-tester.js';

testPattern('error-first-handling', {
  finds: {
    'a callback': ['read(path, (err, text) => { if (err) throw err; show(text); });', ''],
    'a named function': ['function done(readError, text) { if (readError) return; show(text); }', ''],
  },
  misses: {
    'a late check': 'read(path, (err, text) => { show(text); if (err) throw err; });',
    'an error that comes second': 'read(path, (text, err) => { if (err) throw err; });',
  },
});
