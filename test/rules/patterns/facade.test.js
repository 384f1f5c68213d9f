import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `class Lights { dim() {} } class Screen { lower() {} } class Sound { play() {} }
class Cinema {
  constructor(private lights: Lights, private screen: Screen, private sound: Sound) {}
  begin() { this.lights.dim(); this.screen.lower(); this.sound.play(); }
}`;

const local = `class Bank { ok() {} } class Court { ok() {} }
class Loan { apply(name) { return new Bank().ok(name) && new Court().ok(name); } }`;

testPattern('facade', {
  sound,
  finds: {
    'plain steps behind a telling name': [
      'function a() {} function b() {} function c() {}\nconst startFacade = { run() { a(); b(); c(); } };',
      'startFacade',
    ],
    'parts that it is given': [sound, 'Cinema'],
    'parts that it makes on the spot': [local, 'Loan'],
    'static parts': [
      `class Users { static add() {} } class Wallets { static open() {} }
class Api { static join(name) { Users.add(name); Wallets.open(name); } }`,
      'Api',
    ],
  },
  misses: {
    'plain steps alone':
      'function a() {} function b() {} function c() {}\nconst start = { run() { a(); b(); c(); } };',
    'an injectable service': edit(sound, 'class Cinema', '@Injectable() class CinemaService'),
    'a class with state of its own': edit(sound, 'begin() {', 'begin() { this.started = true;'),
    'one part': `class Lights { dim() {} }
class Room { lights = new Lights(); rest() { this.lights.dim(); } }`,
  },
  flaws: {
    'holds-business-logic': [
      'single_responsibility',
      edit(
        edit(sound, 'class Cinema', 'class CinemaFacade'),
        'begin() {',
        'begin(n) { if (n > 1) n--; if (n > 2) n--; if (n > 3) n--; if (n > 4) n--;',
      ),
    ],
    'makes-its-parts': ['testability', local],
    'exposes-parts': ['open_closed', edit(sound, 'private lights', 'public lights')],
  },
});
