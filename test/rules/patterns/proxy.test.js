import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Vault { read(user): string }
class Real implements Vault { read(user) { return ''; } }
class Guard implements Vault {
  private real?: Real;
  read(user) { if (!user.isAdmin) throw new Error('No'); this.real ??= new Real(); return this.real.read(user); }
}`;

const traps =
  'const seen = new Proxy({}, { set(target, key, value) { log(key); return Reflect.set(target, key, value); } });';

const loose = `class Door { open() {} }
class Lock { constructor(door) { this.door = door; } open(code) { if (code === 1) this.door.open(); } }`;

testPattern('proxy', {
  sound,
  finds: {
    'a getter that makes the subject': [
      'class Real { go() {} }\nclass Late { get real() { if (!this.made) this.made = new Real(); return this.made; } go() { this.real.go.apply(this.real, arguments); } }',
      'Late',
    ],
    'a guard that makes its subject late': [sound, 'Guard'],
    'duck typing': [loose, 'Lock'],
    'a cache in a constructor function': [
      {
        'a.js': `function Geo() { this.find = function () {}; }
function Cached() { var geo = new Geo(); var known = {}; this.find = function (place) { if (!known[place]) known[place] = geo.find(place); return known[place]; }; }`,
      },
      'Cached',
    ],
    "the language's own": [traps, 'seen'],
  },
  misses: {
    'a copy of some options':
      'function withTap(base, old?: Options) { const copy: Options = { ...base, tap(e) { if (e) old.tap(e); } }; return copy; }',
    'options that wrap a callback':
      'function chart(base) { const old = lookUp(base); const options = { label(x) { if (x) return old.label(x); } }; draw(options); }',
    'plain delegation': `interface Log { say(text): void }
class Screen implements Log { say(text) {} }
class Both implements Log { private screen = new Screen(); say(text) { send(text); this.screen.say(text); } }`,
    "a wrapper of a library's object": `import { Limiter } from 'lib';
class Gate { constructor() { this.limiter = new Limiter(); } take(n) { if (n) this.limiter.take(n); } }`,
  },
  flaws: {
    'remakes-subject': ['correctness', edit(sound, '??=', '=')],
    'hands-out-subject': [
      'correctness',
      edit(
        sound,
        'private real?: Real;',
        `private real?: Real;
  inner() { return this.real; }`,
      ),
    ],
    'drops-result': ['correctness', edit(sound, 'return this.real.read', 'this.real.read')],
    'set-trap-returns-nothing': ['correctness', edit(traps, 'return Reflect', 'Reflect'), traps],
    'no-shared-contract': ['open_closed', loose],
  },
});
