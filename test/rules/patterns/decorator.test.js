import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Sink { write(text: string): number; flush(): void }
class Disk implements Sink { write(text: string) { return 1; } flush() {} }
class Stamped implements Sink {
  constructor(private inner: Sink) {}
  write(text: string) { const stamp = Date.now(); return this.inner.write(stamp + text); }
  flush() { this.inner.flush(); }
}`;

const patch = 'function withMilk(drink) { const old = drink.cost; drink.cost = () => old() + 1; }';

testPattern('decorator', {
  sound,
  finds: {
    'a wrapper of its own interface': [sound, 'Stamped'],
    'a base class with refinements': [
      `class Drink { cost() { return 1; } }
class Extra extends Drink { constructor(drink) { super(); this.drink = drink; } cost() { return this.drink.cost(); } }
class Milk extends Extra { cost() { return super.cost() + 1; } }`,
      'Extra',
    ],
    getters: [
      `interface Label { text: string }
class Loud implements Label { constructor(private inner: Label) {} get text() { return this.inner.text.toUpperCase(); } }`,
      'Loud',
    ],
    'a function': [
      'function timed(work) { return (...args) => { start(); return work(...args); }; }',
      'timed',
    ],
    'a patched method': [patch, 'withMilk'],
  },
  misses: {
    'a guard': edit(
      edit(sound, 'return this.inner.write', 'if (text) return this.inner.write'),
      '{ this.inner.flush',
      '{ if (this.open) this.inner.flush',
    ),
    currying: 'function scaled(measure) { return (item) => { log(); return measure(item.size); }; }',
    'a handler that is replaced outright': 'function wire(button) { button.onclick = () => save(); }',
  },
  flaws: {
    'fails-to-forward': ['correctness', edit(sound, '{ this.inner.flush(); }', '{}')],
    'drops-result': ['correctness', edit(sound, 'return this.inner.write', 'this.inner.write')],
    'wraps-concrete-class': [
      'open_closed',
      edit(edit(sound, 'class Stamped', 'class StampDecorator'), 'inner: Sink', 'inner: Disk'),
    ],
    'changes-the-original': ['testability', patch],
  },
});
