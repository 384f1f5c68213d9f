import { testPattern } from '../../support/rule-tester.js';

testPattern('async-pattern', {
  finds: {
    'a handled failure': [
      'async function load() { try { await fetchAll(); } catch (error) { report(error); } }',
      '',
    ],
    'several functions': ['const a = async () => await one(); const b = async () => await two();', ''],
  },
  misses: {
    'async without await': 'async function a() {} async function b() {}',
    'promises alone': 'function load(all) { return Promise.all(all); }',
  },
});
