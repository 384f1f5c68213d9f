import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Hub { changed(sender: object): void }
class Box { constructor(private hub: Hub) {} tick() { this.hub.changed(this); } clear() {} }
class Button { constructor(private hub: Hub) {} press() { this.hub.changed(this); } enable() {} }
class Form implements Hub {
  box = new Box(this); button = new Button(this);
  changed(sender: object) { if (sender === this.box) this.button.enable(); else this.box.clear(); }
}`;

testPattern('mediator', {
  sound,
  finds: {
    'a form that wires its controls': [sound, 'Form'],
    'a room with prototypes': [
      {
        'a.js': `function Room() { this.all = {}; }
Room.prototype.admit = function (guest) { this.all[guest.name] = guest; guest.room = this; };
Room.prototype.pass = function (text, to) { this.all[to].hear(text); };
function Guest() { this.room = null; }
Guest.prototype = { say: function (text, to) { this.room.pass(text, to); }, hear: function () {} };`,
      },
      'Room',
    ],
  },
  misses: {
    'listeners that sign themselves up': `class Feed { all = []; add(r) { this.all.push(r); } tell(x) { this.all.forEach((r) => r.hear(x)); } }
class Reader { constructor(feed) { this.feed = feed; this.feed.add(this); } hear(x) {} }`,
    'a shared service': `class Store { save(item) { write(item); } }
class Note { constructor(private store: Store) {} keep() { this.store.save(this); } }`,
  },
  flaws: {
    'holds-business-logic': [
      'single_responsibility',
      edit(
        sound,
        'if (sender ===',
        'if (a) b(); if (a) b(); if (a) b(); if (a) b(); if (a) b(); if (a) b(); if (a) b(); if (a) b(); if (sender ===',
      ),
    ],
    'colleagues-talk-directly': [
      'open_closed',
      edit(sound, 'Hub) {} press() {', 'Hub, private box: Box) {} press() { this.box.clear();'),
    ],
    'colleagues-know-the-concrete-hub': ['testability', edit(sound, 'hub: Hub', 'hub: Form')],
  },
});
