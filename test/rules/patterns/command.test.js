import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Action { run(): void; undo(): void }
class Lamp { on() {} off() {} }
class TurnOn implements Action { constructor(private lamp: Lamp) {} run() { this.lamp.on(); } undo() { this.lamp.off(); } }
class TurnOff implements Action { constructor(private lamp: Lamp) {} run() { this.lamp.off(); } undo() { this.lamp.on(); } }
class Remote { press(action: Action) { action.run(); } }`;

const history =
  'class Editor { done = []; apply(edit) { edit.forward(); this.done.push(edit); } back() { const edit = this.done.pop(); if (edit) edit.backward(); } }';

testPattern('command', {
  sound,
  finds: {
    'one that can be undone': [
      'class Knit { constructor(scarf) { this.scarf = scarf; } run() { this.scarf.add(); } undo() { this.scarf.drop(); } }',
      'Knit',
    ],
    'commands bound to a receiver': [sound, 'Action'],
    closures: [
      `const on = (lamp) => ({ run: () => lamp.on() });
const off = (lamp) => ({ run: () => lamp.off() });
const remote = { press(action) { action.run(); } };`,
      'on',
    ],
    'a history': [history, 'Editor'],
  },
  misses: {
    'adapters of different things': `interface Pay { pay(sum): boolean }
class A implements Pay { constructor(private bank: Bank) {} pay(sum) { return this.bank.wire(sum); } }
class B implements Pay { constructor(private card: Card) {} pay(sum) { return this.card.charge(sum); } }`,
    'a stack of text':
      'class Path { parts = []; enter(name) { name.trim(); this.parts.push(name); } leave() { return this.parts.pop().toUpperCase(); } }',
  },
  flaws: {
    'undo-missing': ['correctness', edit(sound, 'undo() { this.lamp.on(); }', 'undo() {}')],
    'does-the-work-itself': [
      'single_responsibility',
      edit(
        sound,
        'run() { this.lamp.on',
        'run() { if (a) b(); if (c) d(); if (e) f(); if (g) h(); if (i) j(); this.lamp.on',
      ),
    ],
    'invoker-makes-commands': [
      'open_closed',
      edit(sound, 'press(', 'light(lamp) { this.press(new TurnOn(lamp)); } press('),
    ],
    'undoes-empty-history': ['correctness', edit(history, 'if (edit) ', ''), history],
  },
});
