import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Clock { now(): number }
class Trial { constructor(private clock: Clock) {} isOver() { return this.clock.now() > 1; } }`;

testPattern('dependency-injection', {
  sound,
  finds: {
    'an interface in the constructor': [sound, 'Trial'],
    'a factory function': [
      'export function signUp({ users, mailer }, audit, clock) { return { run(name) { audit.note(clock.now()); } }; }',
      'signUp',
    ],
  },
  misses: {
    'options with a callback': `interface Options { limit: number; onFull(): void }
class Box { constructor(private options: Options) {} put() { this.options.onFull(); } }`,
    'plain values':
      'class Name { constructor(first, last) { this.first = first; this.last = last; } short() { return this.first.trim() + this.last.trim(); } }',
  },
  flaws: {
    'makes-some-itself': [
      'testability',
      edit(
        sound,
        'class Trial { constructor(private clock: Clock) {}',
        `class Log { add() {} }
class Trial { constructor(private clock: Clock) { this.log = new Log(); } note() { this.log.add(); }`,
      ),
    ],
    'depends-on-concrete-classes': [
      'open_closed',
      `class A { go() {} } class B { go() {} }
class User { constructor(private a: A, private b: B) {} run() { if (this.a.go()) this.done = this.b.go(); } }`,
    ],
    'too-many-dependencies': [
      'single_responsibility',
      edit(
        edit(
          sound,
          'private clock: Clock)',
          'private clock: Clock, private d0: Clock, private d1: Clock, private d2: Clock, private d3: Clock, private d4: Clock, private d5: Clock, private d6: Clock)',
        ),
        'isOver() {',
        'isOver() { this.d0.now(); this.d1.now(); this.d2.now(); this.d3.now(); this.d4.now(); this.d5.now(); this.d6.now();',
      ),
    ],
  },
});
