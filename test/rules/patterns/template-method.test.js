import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `abstract class Import {
  run(path) { this.store(this.parse(path)); }
  abstract parse(path): string[];
  store(rows) {}
}
class Csv extends Import { parse(path) { return []; } }
class Xml extends Import { parse(path) { return []; } }`;

testPattern('template-method', {
  sound,
  finds: {
    'objects that build on one': [
      "const letter = { write() { return this.greet() + this.body(); }, greet() {}, body() {} };\nconst card = Object.assign(Object.create(letter), { body() { return 'Hi'; } });",
      'letter',
    ],
    'abstract steps': [sound, 'Import'],
    'steps that throw': [
      `class Meal { cook() { this.heat(); this.serve(); } heat() { throw new Error('Override'); } serve() {} }
class Soup extends Meal { heat() {} }`,
      'Meal',
    ],
    prototypes: [
      {
        'a.js': `function Meal() {} Meal.prototype.cook = function () { this.heat(); this.serve(); };
function Soup() {} Soup.prototype = new Meal(); Soup.prototype.heat = function () {};`,
      },
      'Meal',
    ],
  },
  misses: {
    'helpers that no subclass changes': `class Meal { cook() { this.heat(); this.serve(); } heat() {} serve() {} }
class Soup extends Meal { taste() {} }`,
    'one call of an overridden method': `class Shape { name() { return ''; } label() { return this.name(); } }
class Dot extends Shape { name() { return 'dot'; } }`,
  },
  flaws: {
    'skeleton-overridden': [
      'correctness',
      edit(sound, 'class Xml extends Import {', 'class Xml extends Import { run() {}'),
    ],
    'step-undeclared': ['correctness', edit(sound, 'abstract parse(path): string[];', '')],
    'run-from-constructor': [
      'correctness',
      edit(sound, 'store(rows) {}', "store(rows) {} constructor() { this.run(''); }"),
    ],
    'too-many-required-steps': [
      'single_responsibility',
      edit(
        sound,
        'run(path) {',
        `abstract a(); abstract b(); abstract c(); abstract d(); abstract e(); abstract f();
  run(path) { this.a(); this.b(); this.c(); this.d(); this.e(); this.f();`,
      ),
    ],
  },
});
