import { declines, keepsBehaviour } from '../support/rewrites.js';

keepsBehaviour('parameter-object', 'callers in other files, defaults, order of evaluation and comments', {
  sample: `
    // file: src/book.ts
    «interface BookOptions { taken: true }»
    /**
     * @param guest Who stays.
     */
    export async function book(
      guest«: string», // by full name
      { room }«: { room: number }»,
      nights = 1,
      toString«?: unknown»,
      // About the next line.
    ) {
      if (nights < 0) throw new RangeError('nights');
      return [guest, room, await nights, typeof toString];
    }
    // file: src/sample.ts
    import { book as reserve } from './book';
    export async function run(nights«: number») {
      let count = 0;
      const guest = 'lead';
      return [
        await reserve(guest, { room: count++ }, nights + count++, 'given'),
        await reserve(
          // Nested.
          String(await reserve('inner', { room: 2 }, undefined, 1)),
          { room: count },
          undefined,
          null,
        ),
      ];
    }
  `,
  inputs: [2, -5],
  shows: /reserve\(\{ guest, options: \{ room: count\+\+ \}, nights: nights/,
});

keepsBehaviour('parameter-object', 'an omitted argument whose name every object has', {
  only: 'js',
  sample: `
    // file: src/lib.ts
    exports.tag = function inner(a, b, c, constructor) { return a === 1 ? inner(0, b) : [a, b, c, typeof constructor]; };
    exports.tag(2);
    // file: src/sample.ts
    const lib = require('./lib');
    const { tag: label } = require('./lib');
    exports.run = (a) => [lib.tag(a), label(), label(1, 2, 3, 4)];
  `,
  inputs: [1],
  shows: /constructor: undefined/,
});

keepsBehaviour('parameter-object', 'a method and its `this`', {
  sample: `
    class Grid {
      scale = 2;
      area(left«: number», top«: number», right«: number», bottom«: number») {
        return (right - left) * (bottom - top) * this.scale;
      }
    }
    export const run = (right«: number») => new Grid().area(0, 1, right, 5);
  `,
  inputs: [3],
  shows: /area\(\{ left: 0, top: 1, right, bottom: 5 \}\)/,
});

keepsBehaviour('parameter-object', "a constructor's parameter properties and its subclass", {
  only: 'ts',
  sample: `
    class Box<T> { constructor(readonly a: T, private b: number, c: number, public d = 4) { this.b += c; } }
    class Crate extends Box<string> { constructor() { super('a', 2, 3); } }
    export const run = () => JSON.stringify([new Box(1, 2, 3, 5), new Crate()]);
  `,
  inputs: [0],
  shows: /super\(\{ a: 'a'/,
});

const WIDE = 'export function f(a: number, b: number, c: number, d: number) { return a + b + c + d; }\n';
declines('parameter-object', [
  [
    'plan',
    'used as a value at `src/b.ts:2`',
    `${WIDE}// file: src/b.ts\nimport { f } from './sample';\nexport const all = [f];`,
  ],
  ['plan', 'spreads its arguments', `${WIDE}const n = [1, 2, 3, 4] as const; f(...n);`],
  ['plan', 'Nothing in this repository calls', WIDE],
  [
    'plan',
    'named in a string',
    "export class A { private m(a: 1, b: 1, c: 1, d: 1) { this.m(a, b, c, d); } }\n// file: src/a.test.ts\nimport { A } from './sample';\nnew A()['m'](1, 1, 1, 1);",
  ],
  [
    'plan',
    'cannot be told',
    `${WIDE}f(1, 2, 3, 4);\n// file: src/b.ts\nimport { f } from '~/unresolved';\nf(1, 2, 3, 4);`,
  ],
  [
    'plan',
    'same name',
    'class A { m(a: 1, b: 1, c: 1, d: 1) {} }\nclass B extends A { m() {} }\nnew A().m(1, 1, 1, 1);',
  ],
  ['plan', 'reads `arguments`', WIDE.replace('a + b', 'arguments.length')],
  [
    'plan',
    'template in `src/B.vue`',
    `${WIDE}f(1, 2, 3, 4);\n// file: src/B.vue\n<template>{{ f(1, 2, 3, 4) }}</template><script setup>import { f } from './sample';</script>`,
  ],
  [
    'plan',
    'published through',
    `// file: src/index.ts\n${WIDE}f(1, 2, 3, 4);\n// file: package.json\n{ "name": "lib", "files": ["dist"] }`,
  ],
  [
    'plan',
    'out of sight',
    'export class A { m(a: 1, b: 1, c: 1, d: 1) {} }\nexport const go = (x: any) => x.m(1, 1, 1, 1);',
  ],
  [
    'over-engineering',
    'takes only 2 parameters',
    'export function f(a: number, b: number) { return a + b; }',
  ],
  [
    'better-pattern',
    'A container fills',
    '@Injectable() export class A { constructor(a: B, b: B, c: B, d: B) {} }',
  ],
]);

keepsBehaviour('dependency-injection', 'the order of construction, `this`, clashes and comments', {
  sample: `
    const log«: string[]» = [];
    class Mailer { constructor(from«: string») { log.push(from); } async send(to«: string») { if (!to) throw new Error('nobody'); return to; } }
    class Clock { constructor() { log.push('clock'); } now() { return 1; } }
    class Config { static current = new Config(); name = 'first'; static getInstance() { return Config.current; } }
    class Orders {
      «private» clock = new Clock(); // ticks
      «private mailer: Mailer;»
      constructor(mailer«: string») {
        log.push('start');
        this.mailer = new Mailer(mailer);
      }
      async place(to«: string») {
        if (to === 'early') return [];
        return [await this.mailer.send(to), this.clock.now(), Config.getInstance().name];
      }
    }
    export async function run(to«: string») {
      const orders = new Orders('shop');
      Config.current = Object.assign(new Config(), { name: to });
      return [await orders.place(to), [...log], Object.keys(orders)];
    }
  `,
  inputs: ['a', '', 'early'],
  shows: /this\.mailer = givenMailer \?\? new Mailer\(mailer\)/,
});

keepsBehaviour('dependency-injection', 'a function that reads the environment', {
  only: 'js',
  sample: `
    const setting = name => process.env[name] ?? 'unset';
    export const run = (name) => setting(name);
  `,
  inputs: ['PATH', 'NO_SUCH_NAME'],
  shows: /\(name, getEnv = \(\) => process\.env\) => getEnv\(\)\[name\]/,
});

declines('dependency-injection', [
  ['plan', 'A container constructs', 'class B {}\n@Injectable() export class A { b = new B(); }'],
  ['plan', 'set before the constructor', 'class B { n = 1; }\nexport class A { b = new B(); n = this.b.n; }'],
  [
    'plan',
    'used as a value',
    'const read = (name: string) => process.env[name];\nexport const all = ["a"].map(read);',
  ],
  ['over-engineering', 'nothing to pass in', 'export class A { seen = new Map(); }'],
  [
    'better-pattern',
    'picks among',
    'class B {} class C {}\nexport class A { b; constructor(x: boolean) { if (x) this.b = new B(); else this.b = new C(); } }',
    { scope: 'src#A' },
  ],
]);

keepsBehaviour('singleton', 'a class without state that is constructed in several files', {
  sample: `
    // file: src/format.ts
    export class Format {
      unit = 'kg'; // fixed
      async show(amount«: number») {
        if (amount < 0) throw new RangeError('amount');
        return (await amount) + this.unit;
      }
      resetInstance() { return 'taken'; }
    }
    // file: src/sample.ts
    import { Format as Shown } from './format';
    export const run = async (amount«: number») => [await new Shown().show(amount), new Shown().resetInstance()];
  `,
  inputs: [1, -1],
  shows: /Shown\.getInstance\(\)\.show/,
});

keepsBehaviour('singleton', 'the state of a class that is constructed once', {
  sample: `
    class Counter {
      count«: number»;
      constructor(start«: number») { this.count = start; }
      next() { return ++this.count; }
    }
    const counter = new Counter(5);
    export const run = () => counter.next();
  `,
  inputs: [0, 0],
  shows: /\?\?= new Counter\(5\)/,
});

declines('singleton', [
  [
    'plan',
    'each has its own `items`',
    'class A { items: number[] = []; }\nexport const make = () => new A();',
  ],
  [
    'plan',
    'each has its own `n`',
    'class A { n = 0; up() { this.n++; } }\nexport const both = [new A(), new A()];',
  ],
  ['over-engineering', 'Nothing constructs', 'export class A {}'],
  [
    'better-pattern',
    'arguments that vary',
    'class A { constructor(n: number) {} }\nexport const both = [new A(1), new A(2)];',
  ],
  [
    'better-pattern',
    "Nest's container",
    'export class A {}\n// file: package.json\n{ "dependencies": { "@nestjs/core": "10" } }',
  ],
]);
