import { edit, testPattern } from '../../support/rule-tester.js';

const variants = `interface Rate { cost(kg: number): number }
class Flat implements Rate { cost(kg: number) { return 5; } }
class Heavy implements Rate { cost(kg: number) { return kg * 2; } }
`;
const sound = `${variants}class Parcel {
  constructor(private rate: Rate) {}
  quote(kg: number) { return this.rate.cost(kg); }
}`;
const table = `const rates = { flat: (kg) => 5, heavy: (kg) => kg * 2, air: (kg) => kg * 9 };
export function quote(kind, kg) { const rate = rates[kind]; if (!rate) throw new Error(kind); return rate(kg); }`;

testPattern('strategy', {
  sound,
  finds: {
    'an argument': [`${variants}class Parcel { quote(rate: Rate) { return rate.cost(this.kg); } }`, 'Parcel'],
    'classes behind an interface': [sound, 'Parcel'],
    'roles in several files, through a barrel': [
      {
        'rates/rate.ts': 'export interface Rate { cost(kg: number): number }',
        'rates/index.ts': "export * from './rate.js';",
        'rates/flat.ts':
          "import type { Rate } from './rate'; export class Flat implements Rate { cost() { return 5; } }",
        'rates/heavy.ts':
          "import { Rate as R } from '.'; export class Heavy implements R { cost(kg) { return kg; } }",
        'parcel.ts':
          "import { Rate } from './rates'; export class Parcel { constructor(private rate: Rate) {} quote(kg) { return this.rate.cost(kg); } }",
      },
      'Parcel',
    ],
    'untyped classes that clients pass in': [
      {
        'rates.js':
          'class Flat { cost() { return 5; } } class Heavy { cost(kg) { return kg; } } module.exports = { Flat, Heavy };',
        'parcel.js':
          'module.exports = class Parcel { use(rate) { this.rate = rate; } quote(kg) { return this.rate.cost(kg); } };',
        'run.js':
          "const { Flat, Heavy } = require('./rates'); const Parcel = require('./parcel'); const p = new Parcel(); p.use(new Flat()); p.use(new Heavy());",
      },
      'Parcel',
    ],
    functions: [
      `const flat = (kg) => 5; const heavy = (kg) => kg * 2;
       class Parcel { constructor(rate) { this.rate = rate; } quote(kg) { return this.rate(kg); } }
       new Parcel(flat); new Parcel(heavy);`,
      'Parcel',
    ],
    'a table of functions': [table, 'quote'],
  },
  misses: {
    'options with callbacks':
      'interface Options { size: number; label(x): string }\nconst a: Options = { size: 1, label: () => "" }; const b: Options = { size: 2, label: () => "" };\nclass List { constructor(private options: Options) {} row(x) { return this.options.label(x); } }',
    'an interface with one implementation and a test double': {
      'a.ts': sound.replace(/class Heavy.*/, '').replace('interface', 'export interface'),
      'a.test.ts': "import { Rate } from './a'; class Fake implements Rate { cost() { return 0; } }",
    },
    'a decorator': edit(edit(sound, 'class Parcel', 'class Parcel implements Rate'), 'quote(', 'cost('),
    'states that replace themselves': `interface Phase { go(door: Door): void }
      class Open implements Phase { go(door: Door) { door.enter(new Shut()); } }
      class Shut implements Phase { go(door: Door) { door.enter(new Open()); } }
      class Door { phase: Phase; enter(phase: Phase) { this.phase = phase; } push() { this.phase.go(this); } }`,
    'a bridge': `${sound}\nclass Express extends Parcel { rush(kg: number) { return this.rate.cost(kg) * 2; } }`,
    'an invoker of commands': `interface Job { run(): void }
      class On implements Job { constructor(private lamp) {} run() { this.lamp.on(); } }
      class Off implements Job { constructor(private lamp) {} run() { this.lamp.off(); } }
      class Button { constructor(private job: Job) {} press() { this.job.run(); } }`,
    'a repository with two back ends': `interface Store { get(id): X; put(x): void; drop(id): void; all(): X[] }
      class Sql implements Store { get(id) {} put(x) {} drop(id) {} all() {} }
      class Disk implements Store { get(id) {} put(x) {} drop(id) {} all() {} }
      class Users { constructor(private store: Store) {} find(id) { return this.store.get(id); } }`,
    'implementations of a namesake in another folder': {
      'a/parcel.ts': sound.replace(/class (Flat|Heavy).*/g, ''),
      'b/rates.ts': variants,
    },
    'a table of key handlers':
      'const keys = { a: () => save(), b: () => quit() }; export function press(key) { keys[key](); }',
  },
  flaws: {
    'context-inspects-strategy': [
      'open_closed',
      edit(sound, 'return this.rate', 'if (this.rate instanceof Flat) return 0; return this.rate'),
    ],
    'context-builds-strategies': [
      'open_closed',
      edit(sound, 'quote(', 'goFlat() { this.rate = new Flat(); }\nquote('),
    ],
    'used-before-set': [
      'correctness',
      edit(sound, 'constructor(private rate: Rate) {}', 'rate: Rate; use(rate: Rate) { this.rate = rate; }'),
    ],
    'refused-operation': ['correctness', edit(sound, 'return 5;', "throw new Error('no');")],
    'wide-contract': [
      'single_responsibility',
      edit(sound, 'interface Rate {', 'interface Rate { a(): void; b(): void; c(): void;').replaceAll(
        'Rate',
        'RateStrategy',
      ),
    ],
    'unknown-key': ['correctness', edit(table, 'if (!rate) throw new Error(kind);', ''), table],
  },
});
