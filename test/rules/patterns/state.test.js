import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Phase { push(door: Door): void }
class Open implements Phase { push(door: Door) { door.enter(new Shut()); } }
class Shut implements Phase { push(door: Door) { door.enter(new Open()); } }
class Door {
  private phase: Phase = new Shut();
  enter(phase: Phase) { this.phase = phase; }
  push() { this.phase.push(this); }
}`;

testPattern('state', {
  sound,
  finds: {
    'entries of a table': [
      'const all = { shut: { click() { this.now = all.open; } }, open: { click() { this.now = all.shut; } } };\nclass Drawer { constructor() { this.now = all.shut; } click() { this.now.click.call(this); } }',
      'Drawer',
    ],
    'objects in a closure': [
      'function bike() { const docked = { scan() { now = riding; } }; const riding = { scan() { now = docked; } }; let now = docked; return { scan: () => now.scan() }; }',
      'bike',
    ],
    'states that set their successor': [sound, 'Door'],
    'states that return it': [
      `class Red { after() { return new Green(); } }
class Green { after() { return new Red(); } }
class Light { now = new Red(); tick() { this.now = this.now.after(); } }`,
      'Light',
    ],
    'a closure': [
      {
        'a.js': `function Red(light) { this.go = function () { light.change(new Green(light)); }; }
function Green(light) { this.go = function () { light.change(new Red(light)); }; }
function Light() { var now = new Red(this); this.change = function (next) { now = next; now.go(); }; }`,
      },
      'Light',
    ],
  },
  misses: {
    'variants that the client swaps': edit(
      edit(sound, 'door.enter(new Shut());', ''),
      'door.enter(new Open());',
      '',
    ),
    'a choice made once from config': `class A { go() {} } class B { go() {} }
class Search { init() { if (config.a) this.engine = new A(); else this.engine = new B(); } go() { this.engine.go(); } }`,
  },
  flaws: {
    'context-inspects-state': [
      'open_closed',
      edit(sound, 'push() {', 'push() { if (this.phase instanceof Open) return;'),
    ],
    'event-unhandled': [
      'correctness',
      edit(
        sound,
        'push() {',
        `lock() { this.phase.lock(); }
  push() {`,
      ),
    ],
    'state-set-by-anyone': ['correctness', edit(sound, 'private phase', 'phase')],
  },
});
