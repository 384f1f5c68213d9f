import { expect, it } from 'vitest';
import { declines, introducing, keepsBehaviour } from '../support/rewrites.js';
import { manifest } from '../support/samples.js';

const KEYS = ['a', 'b', 'c', 'd', 'constructor', '__proto__', 'toString', 1, '1', undefined];
const cases = (...bodies) =>
  `export function f(kind: string, log: string[]) { for (const _ of log) { switch (kind) { ${bodies.map((body, at) => `case 'k${at}': ${body}`).join('\n')} } log.pop(); } }`;
const WORK = "log.push('x'); break;";

const PRICING = `
    const runStrategies = 'taken', strategy = 2;
    export function run(kind«: unknown», base«: number» = 10)«: string» {
      switch (kind) {
        // The usual one.
        case 'a':
        case 'b': {
          if (base < 0) return 'early';
          return String(base * strategy); // doubled
        }
        case 'c':
          return \`one
      two \${runStrategies}\`.toUpperCase().replace(/\\r/, '');
        case 1:
          throw new RangeError('one');
        default:
          // Anything else.
          return 'other';
      }
    }
`;

for (const pattern of ['strategy', 'command']) {
  keepsBehaviour(pattern, 'grouped cases, defaults, odd keys, name clashes and comments', {
    ...{ sample: PRICING, shows: /new Map/, drive: ({ run }, input) => run(...input) },
    inputs: [...KEYS.map((key) => [key]), ['a', -1]],
  });

  keepsBehaviour(pattern, '`this`, `await`, an early break and errors', {
    sample: `
    class Editor {
      lines«: string[]» = [];
      async handle(action«: unknown») {
        try {
          switch (action) {
            case 'a':
              this.lines.push(await Promise.resolve('a'));
              break;
            case 'b':
              if (this.lines.length === 0) break;
              this.lines.pop();
              break;
            case 'c':
              await Promise.reject(new Error('no'));
              break;
            default:
              this.lines.push('?');
          }
        } catch (error) {
          this.lines.push(String(error));
        }
        return [...this.lines];
      }
    }
    const editor = new Editor();
    export const run = (action«: unknown») => editor.handle(action);
    `,
    inputs: ['b', ...KEYS],
    shows: /await (strategy|createCommand)/,
  });
}

keepsBehaviour('strategy', 'the narrowing of a union, and its proof that no case is missing', {
  sample: `
    «type Circle = { kind: 'circle'; r: number }; type Shape = Circle | { kind: 'square'; side: number } | { kind: 'line'; length: number };»
    function fail(shape«: never»)«: never» { throw new Error(JSON.stringify(shape)); }
    export function run(shape«: Shape»)«: number» {
      switch (shape.kind) {
        case 'circle': return shape.r * 3;
        case 'square': return shape.side ** 2;
        case 'line': return shape.length * 0;
        default: return fail(shape);
      }
    }
  `,
  inputs: [
    { kind: 'circle', r: 2 },
    { kind: 'square', side: 2 },
    { kind: 'line', length: 2 },
    { kind: 'valueOf' },
    null,
  ],
  shows: /^const runForCircle = \(shape(: Circle)?\)/m,
});

keepsBehaviour('strategy', 'an if chain that assigns one variable', {
  sample: `
    export function run(type«: unknown») {
      let fee«: number» = -1
      const rate = Number('3')
      if (type === 'a' || type === 'd') {
        fee = rate * 2
      } else if ('b' === type) fee = rate + 1
      else if (type === 'c') {
        const half = rate / 2
        fee = half
      } else if (typeof type === 'number') fee = type
      return fee
    }
  `,
  inputs: KEYS,
  shows: /fee = strategy\(rate\)\r?$/m,
});

keepsBehaviour('strategy', 'the order of instanceof tests, and the statement after them', {
  sample: `
    class A { a = 1; } class B extends A { b = 2; } class C { c = 3; }
    function size(node«: object») {
      if (node instanceof B) return node.b + 1;
      if (node instanceof A) return node.a + 1;
      if (node instanceof C) { if (node.c > 5) return 0; }
      return -1;
    }
    export const run = (at«: number») => size([new A(), new B(), new C(), {}][at] ?? {});
  `,
  inputs: [0, 1, 2, 3],
  shows: /instanceof candidate/,
});

keepsBehaviour('strategy', 'a function that is called above its declaration', {
  sample: `${PRICING.replace('    export function', "    export const early = run('a');\n    export function")}`,
  inputs: KEYS,
  shows: /^ {2}const runStrategies2 = /m,
});

it("writes classes for a stack that favours them, in the file's own style", async () => {
  const code = PRICING.replace(/[«»]/g, '')
    .replace(/^ {4}/gm, '')
    .replaceAll('  ', '\t')
    .replaceAll("'", '"');
  const { changes, metrics } = await introducing('strategy', {
    'package.json': manifest('@nestjs/core'),
    'src/a.ts': code,
  });
  expect(changes[0].after).toContain('class CRunStrategy {\n\texecute(): string {\n\t\treturn `one\n\ttwo');
  expect(metrics.after.complexity).toBeLessThan(metrics.before.complexity);
});

for (const pattern of ['strategy', 'command'])
  declines(pattern, [
    ['plan', 'falls through', cases("log.push('a');", WORK, WORK)],
    ['plan', 'leaves a loop', cases('continue;', WORK, WORK)],
    ['plan', 'returns early', cases('return;', WORK, WORK)],
    [
      'plan',
      '`seen` is declared in one branch',
      cases('let seen = 1; log.push(`${seen}`); break;', 'seen = 2; break;', WORK),
    ],
    ['plan', 'same as an earlier one', cases(WORK, WORK, WORK).replace('k2', 'k0')],
    ['plan', 'is not a constant', cases(WORK, WORK, WORK).replace("'k2'", 'log.pop()')],
    [
      'plan',
      '`==`',
      'export function f(a: any, g: any) { if (a == 1) g(1); else if (a == 2) g(2); else if (a == 3) g(3); }',
    ],
    [
      'plan',
      'more than one of them may run',
      'export function f(a: any, g: any) { if (a.k === 1) g(a); if (a.k === 2) g(a); if (a.k === 3) g(a); }',
    ],
    [
      'plan',
      'no lookup can stand',
      'export function f(a: any, g: any) { if (a.k === 1 && a.b) g(1); else if (a.k === 2) g(2); else if (a.k > 3) g(3); else if (a.k < 0) g(4); }',
    ],
    ['over-engineering', 'With 2 branches', cases(WORK, WORK)],
    ['over-engineering', 'only picks a value', cases('return 1;', 'return 2;', 'return 3;')],
    ['over-engineering', 'the scope has none', 'export const a = 1;'],
    [
      'better-pattern',
      "a factory's job",
      cases('return new Map();', 'return new Set();', 'return new Date();'),
    ],
    [
      'better-pattern',
      'states that replace each other',
      cases("kind = 'k1'; log.pop(); break;", "kind = 'k2'; break;", WORK),
    ],
  ]);
declines('strategy', [
  [
    'plan',
    'several shapes',
    cases(...['a', 'b', 'c'].map((key) => `return { ${key}: log.pop(), long: JSON.parse('') };`)).replace(
      /for.*?\{|log.pop\(\); \}/g,
      '',
    ),
  ],
]);
declines('command', [
  [
    'better-pattern',
    'change nothing',
    cases('return log.length + 1;', 'return log.length + 2;', 'return log.length * 2;'),
  ],
]);

const CHANNELS = `
    class Mail { to«: string»; constructor(to«: string») { this.to = to; } }
    class Sms { to = 'sms'; }
    class Push { to = 'push'; }
    const createChannel = 'taken';`;

keepsBehaviour('factory', 'a choice that sits among other work', {
  sample: `${CHANNELS}
    export async function run(kind«: unknown») {
      let channel«: { to: string }»;
      switch (kind) {
        case 'a': // by post
        case 'b':
          channel = new Mail(await Promise.resolve(createChannel));
          break;
        case 'c':
          channel = new Sms();
          break;
        default:
          throw new Error('No channel');
      }
      return channel.to;
    }
  `,
  inputs: KEYS,
  shows: /const channel = await createChannel2\(kind\)/,
});

keepsBehaviour('factory', '`this`, and a value that no branch replaces', {
  sample: `${CHANNELS}
    class Sender {
      from = 'me';
      send(kind«: unknown») {
        if (kind === undefined) return 'early';
        let channel«: { to: string }» = new Push();
        if (kind === 'a') channel = new Mail(this.from);
        else if (typeof kind === 'number') channel = new Sms();
        return channel.to;
      }
    }
    export const run = (kind«: unknown») => new Sender().send(kind);
  `,
  inputs: KEYS,
  shows: /this\.createChannel2\(kind\) \?\? channel/,
});

keepsBehaviour('factory', 'a function that only constructs, as a registry', {
  sample: `${CHANNELS}
    export function make(kind«: unknown») {
      if (kind === 'a') return new Mail('a');
      if (kind === 'b') return new Sms();
      if (kind === 'c') return new Push();
      throw new Error('No channel');
    }
    export const run = (kind«: unknown») => make(kind).to;
  `,
  inputs: KEYS,
  shows: /makeCreators/,
});

declines('factory', [
  [
    'plan',
    'falls through',
    'export function f(k: number) { let a; switch (k) { case 1: a = new Map(); case 2: a = new Set(); } return a; }',
  ],
  [
    'over-engineering',
    'one plain constructor',
    'export function f(k: number) { const a = k ? new Date(1) : new Date(2); return a; }',
  ],
  ['better-pattern', 'construct nothing', cases(WORK, WORK, WORK)],
]);
