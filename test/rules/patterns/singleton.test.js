import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Clock { now(): number }
class Hub implements Clock {
  private static only?: Hub;
  private constructor() {}
  static get(): Hub {
    if (!Hub.only) Hub.only = new Hub();
    return Hub.only;
  }
  static reset() { Hub.only = undefined; }
  now() { return 1; }
}`;

const lazyModule = `import { Pool } from 'pg';
let pool;
export async function open() { if (!pool) pool = new Pool(); return pool; }`;

testPattern('singleton', {
  sound,
  finds: {
    'a lazy accessor': [sound, 'Hub'],
    'a static getter on a private name': [
      'class Hub { static #it; static get it() { return (this.#it ??= new this()); } }',
      'Hub',
    ],
    'an eager field': ['class Hub { static readonly main = new Hub(); private constructor() {} }', 'Hub'],
    'a constructor that returns the first instance': [
      'class Hub { constructor() { if (Hub.first) return Hub.first; Hub.first = this; } }',
      'Hub',
    ],
    'a constructor function': [
      { 'a.js': "function Hub() { if (typeof Hub.first === 'object') return Hub.first; Hub.first = this; }" },
      'Hub',
    ],
    'a closure': [
      {
        'a.js':
          'const Hub = (function () { let it; function make() { return { ping() {} }; } return { get() { if (!it) it = make(); return it; } }; })();',
      },
      'Hub.get',
    ],
    'a module variable': [lazyModule, 'open'],
    'an exported instance of a private class': [
      'class Hub { items = []; add(x) { this.items.push(x); } }\nexport default new Hub();',
      'Hub',
    ],
    'the same in CommonJS': [
      {
        'a.js':
          'class Hub { constructor() { this.n = 0; } next() { return this.n++; } }\nmodule.exports = new Hub();',
      },
      'Hub',
    ],
  },
  misses: {
    'a cache by key':
      'class Icon { static all = {}; static of(k) { if (!Icon.all[k]) Icon.all[k] = new Icon(); return Icon.all[k]; } }',
    'a remembered value':
      'let total; export function get() { if (total === undefined) total = compute(); return total; }',
    'a remembered last result':
      'const pick = (() => { let last = null; return (a) => { if (last !== null && same(a)) return last; last = { a }; return last; }; })();',
    'a lazy local of a factory':
      'class A {} function make() { let a; return () => { if (!a) a = new A(); return a; }; }',
    'an enumeration':
      'class Suit { static HEARTS = new Suit(); static CLUBS = new Suit(); private constructor() {} }',
    'a default value': 'class Point { static ORIGIN = new Point(); } export const p = new Point();',
    'a name alone': 'class Singleton { static getInstance() { return new Singleton(); } }',
    'an instance of an exported class':
      'export class Hub { n = 0; next() { return this.n++; } }\nexport const hub = new Hub();',
    'a variable that is replaced on each call':
      'class Win {} let win; export function open() { win = new Win(); if (win) win.show(); return win; }',
  },
  flaws: {
    'public-constructor': ['correctness', edit(sound, 'private constructor', 'constructor')],
    'exposed-slot': ['correctness', edit(sound, 'private static only', 'static only')],
    'arguments-ignored': ['correctness', edit(sound, 'static get()', 'static get(zone: string)')],
    'racing-creation': [
      'correctness',
      edit(edit(lazyModule, 'new Pool()', 'await connect()'), '{ Pool }', '{ connect }'),
      lazyModule,
    ],
    'no-reset': ['testability', edit(sound, 'static reset() { Hub.only = undefined; }', '')],
    'created-on-load': [
      'testability',
      'class Hub { static readonly main = new Hub(); private constructor() {} }',
    ],
    'public-state': ['testability', edit(sound, 'now() { return 1; }', 'offset = 0;')],
    'no-interface': ['open_closed', edit(sound, ' implements Clock', '')],
  },
});
