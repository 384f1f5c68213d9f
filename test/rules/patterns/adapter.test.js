import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Scale { kilos(): number; tare(): void }
class Imperial { pounds() { return 1; } zero() {} }
class Metric implements Scale {
  constructor(private inner: Imperial) {}
  kilos() { return this.inner.pounds() / 2.2; }
  tare() { this.inner.zero(); }
}`;

testPattern('adapter', {
  sound,
  finds: {
    'an adaptee made for each call': [
      'interface Scale { kilos(): number }\nclass Imperial { pounds() {} }\nclass Metric implements Scale { kilos() { return new Imperial().pounds() / 2.2; } }',
      'Metric',
    ],
    'a wrapped object': [sound, 'Metric'],
    'a subclass': [
      `interface Scale { kilos(): number }
class Imperial { pounds() { return 1; } }
class Metric extends Imperial implements Scale { kilos() { return this.pounds() / 2.2; } }`,
      'Metric',
    ],
    'a closure that matches another type': [
      {
        'a.js': `function Old() { this.kilos = function () {}; }
function Imperial() { this.pounds = function () {}; }
function metric() { var inner = new Imperial(); return { kilos: function () { return inner.pounds() / 2.2; } }; }`,
      },
      'metric',
    ],
  },
  misses: {
    'a wrapper of the same interface': `interface Scale { kilos(): number }
class Rounded implements Scale { constructor(private inner: Scale) {} kilos() { return Math.round(this.inner.kilos()); } }`,
    'a service with two collaborators': `interface Job { run(): void }
class Nightly implements Job { constructor(private db: Db, private mail: Mail) {} run() { this.mail.send(this.db.rows()); } }`,
  },
  flaws: {
    'operation-left-out': ['correctness', edit(sound, 'this.inner.zero();', "throw new Error('No');")],
    'makes-its-adaptee': [
      'testability',
      edit(sound, 'constructor(private inner: Imperial) {}', 'private inner = new Imperial();'),
    ],
    'exposes-adaptee': [
      'open_closed',
      edit(
        sound,
        'tare() { this',
        `raw() { return this.inner; }
  tare() { this`,
      ),
    ],
    'holds-business-logic': [
      'single_responsibility',
      edit(
        edit(sound, 'class Metric', 'class MetricAdapter'),
        'kilos() { return',
        'kilos(n) { if (n > 1) n--; if (n > 2) n--; if (n > 3) n--; if (n > 4) n--; return',
      ),
    ],
  },
});
