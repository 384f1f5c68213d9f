import { testSmell } from '../../support/rule-tester.js';

const inStack = (code) => ({
  'package.json': `{"dependencies":{"express":"^5.0.0"}}`,
  'src/sample.js': code,
});
const route = (depth) =>
  `app.get('/a', (req, res) => { ${'db.find(1, (err, row) => { if (err) return fail(err); '.repeat(depth)}${'});'.repeat(depth)} });`;

testSmell('express-nested-callbacks', {
  finds: {
    'three levels': [inStack(route(3)), 'app.get(/a) 1-1'],
  },
  spares: {
    'two levels': inStack(route(2)),
    'the same without Express': { 'src/a.js': route(3) },
    'listeners and array methods': inStack(
      "app.get('/a', (req, res) => { a.on('x', (b) => { b.map((c) => { c.forEach((d) => res.send(d)); }); }); });",
    ),
  },
});
