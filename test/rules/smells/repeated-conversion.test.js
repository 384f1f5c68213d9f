import { testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const copies = (amount, literal) => times(amount, (i) => `const f${i} = (row) => (${literal});`);

testSmell('repeated-conversion', {
  finds: {
    'one mapping, once': [copies(3, '{ id: row.ID, name: row.NAME, born: row.DOB }'), 'f0 1-1'],
    'fields that are worked out': [
      copies(3, '{ id: row.ID, euros: row.cents / 100, at: new Date(row.ts) }'),
      'f0 1-1',
    ],
  },
  spares: {
    'two copies': copies(2, '{ id: row.ID, name: row.NAME, born: row.DOB }'),
    'copies that keep every name': copies(3, '{ id: row.id, name: row.name, born: row.born }'),
    constants: `import { Theme } from './theme';
${copies(3, '{ fill: Theme.a, line: Theme.b, text: Theme.c }')}`,
  },
});
