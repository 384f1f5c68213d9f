import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Panel {} interface Icon {}
class Pale implements Panel {} class Ink implements Panel {} class Sun implements Icon {} class Moon implements Icon {}
interface Theme { panel(): Panel; icon(): Icon }
class Day implements Theme { panel() { return new Pale(); } icon() { return new Sun(); } }
class Night implements Theme { panel() { return new Ink(); } icon() { return new Moon(); } }`;

const producer = `class A {} class B {} function makeA() { return new A(); } function makeB() { return new B(); }
function pick(kind) { if (kind === 'a') return makeA; if (kind === 'b') return makeB; throw new Error(kind); }`;

testPattern('abstract-factory', {
  sound,
  finds: {
    'factories behind an interface': [sound, 'Theme'],
    'object literals': [
      `class A {} class B {} class C {} class D {}
const day = { panel: () => new A(), icon: () => new B() };
const night = { panel: () => new C(), icon: () => new D() };`,
      'day',
    ],
    'a function that picks a factory': [producer, 'pick'],
  },
  misses: {
    'two ways to get one kind of object': `class Walk {}
interface Walkable { up(): Walk; down(): Walk }
class List implements Walkable { up() { return new Walk(1); } down() { return new Walk(-1); } }`,
    'one creation method': `class A {} class B {}
class One { make() { return new A(); } }
class Two { make() { return new B(); } }`,
  },
  flaws: {
    'family-incomplete': ['correctness', edit(sound, 'return new Moon();', "throw new Error('None');")],
    'promises-concrete-product': ['open_closed', edit(sound, 'panel(): Panel', 'panel(): Pale')],
    'unknown-family-unhandled': ['correctness', edit(producer, 'throw new Error(kind);', ''), producer],
  },
});
