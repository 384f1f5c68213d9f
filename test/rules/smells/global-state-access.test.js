import { expect, it } from 'vitest';
import { smellsOf } from '../../support/code.js';
import { testSmell } from '../../support/rule-tester.js';

const READS = 'export function f() { return process.env.KEY; }';

testSmell('global-state-access', {
  finds: {
    'the environment, once for a function': [
      'function f() {\n  a(process.env.A);\n  b(process.env["B"]);\n}',
      'f 2-3',
    ],
    'a destructured environment': ['class A { m() { const { KEY } = process.env; } }', 'A.m 1-1'],
    'an imported environment': ["import { env } from 'node:process';\nconst f = () => env.KEY;", 'f 2-2'],
    'a global of the application': ['function f() { (globalThis as any).cache = {}; }', 'f 1-1'],
    "another class's singleton": [
      "import { Db } from './db';\nfunction f() { return Db.getInstance().rows; }",
      'f 2-2',
    ],
    'an index file deep in the tree': [{ 'src/billing/index.ts': READS }, 'f 1-1'],
  },
  spares: {
    'config and start-up files': Object.fromEntries(
      ['src/config.ts', 'src/config/db.ts', 'vite.config.ts', 'src/main.ts', 'app.js', 'scripts/seed.js'].map(
        (path) => [path, READS],
      ),
    ),
    'a function that builds the config': 'export function loadConfig() { return { key: process.env.KEY }; }',
    'browser APIs':
      'function f() { window.addEventListener("x", g); window.location.href = window.localStorage.x; }',
    NODE_ENV: "function f() { return process.env.NODE_ENV === 'test'; }",
    'names that only look global':
      'function f(process, window) { const self = this; self.x = window.y + process.env.KEY; }',
    "a singleton's use of itself": 'class Db { static rows() { return Db.getInstance().all; } }',
    'a look-up by argument':
      "import { Chart } from 'lib'; function f(node) { return Chart.getInstance(node); }",
  },
});

it("is less sure where it is the file's habit, or a module's constant", async () => {
  const habit = [...'abcd'].map((name) => READS.replace(' f(', ` ${name}(`)).join('\n');
  const smells = await smellsOf({
    'src/a.ts': READS,
    'src/b.ts': habit,
    'src/c.ts': 'const key = process.env.KEY;',
  });

  expect(smells.filter(({ confidence }) => confidence === 'high').map(({ file }) => file)).toEqual([
    'src/a.ts',
  ]);
  expect(smells).toHaveLength(6);
});
