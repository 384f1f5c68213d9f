import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Reader { heard(news: string): void }
class Feed {
  private readers: Reader[] = [];
  join(reader: Reader) { this.readers.push(reader); }
  leave(reader: Reader) { this.readers.splice(this.readers.indexOf(reader), 1); }
  tell(news: string) {
    for (const reader of [...this.readers]) { try { reader.heard(news); } catch (error) { report(error); } }
  }
}`;

const inModule = `const hooks = new Set();
export function add(hook) { hooks.add(hook); return () => hooks.delete(hook); }
export function fire(event) { hooks.forEach((hook) => hook(event)); }`;

testPattern('observer', {
  sound,
  finds: {
    'objects behind an interface': [sound, 'Feed'],
    'callbacks by event name': [
      `class Bus {
        map = new Map();
        on(name, fn) { let list = this.map.get(name); if (!list) { list = []; this.map.set(name, list); } list.push(fn); }
        send(name, ...args) { (this.map.get(name) ?? []).forEach((fn) => fn(...args)); }
      }`,
      'Bus',
    ],
    'prototypes and an index loop': [
      {
        'a.js': `function Feed() { this.all = []; }
          Feed.prototype = {
            join: function (r) { this.all.push(r); },
            tell: function (news) { var self = this; for (var i = 0; i < self.all.length; i++) self.all[i].heard(news); },
          };`,
      },
      'Feed',
    ],
    'an object literal that replaces its list': [
      'const feed = { all: [], join(fn) { this.all = [...this.all, fn]; }, tell(x) { this.all.forEach((fn) => fn(x)); } };',
      'feed',
    ],
    'records that hold a callback': [
      'class Bus { all = []; on(run, once) { this.all.push({ run, once }); } send(x) { for (const { run } of this.all) run(x); } }',
      'Bus',
    ],
    'a module': [inModule, 'hooks'],
    'listeners that are awaited together': [
      'class Bus { all = []; on(fn) { this.all.push(fn); } async send(x) { await Promise.all(this.all.map((fn) => fn(x))); } }',
      'Bus',
    ],
  },
  misses: {
    'a composite': `interface Part { paint(at: number): void }
      class Group implements Part { parts: Part[] = []; add(p: Part) { this.parts.push(p); } paint(at: number) { this.parts.forEach((p) => p.paint(at)); } }`,
    'a queue that is emptied':
      'class Jobs { all = []; add(job) { this.all.push(job); } flush(x) { this.all.forEach((job) => job(x)); this.all = []; } }',
    'a list of things to dispose of':
      'class Bin { all = []; add(x) { this.all.push(x); } end(why) { this.all.forEach((x) => x.dispose(why)); } }',
    'a chat room':
      'class Room { all = []; join(u) { this.all.push(u); u.room = this; } say(text) { this.all.forEach((u) => u.hear(text)); } }',
    'a pipeline':
      'class Pipe { all = []; add(fn) { this.all.push(fn); } run(x) { for (const fn of this.all) x = fn(x); return x; } }',
    'a local list': 'function run(fn) { const all = []; all.push(fn); all.forEach((each) => each(1)); }',
  },
  flaws: {
    'no-unsubscribe': ['correctness', sound.replace(/leave.*\n/, '')],
    'list-changes-while-notifying': ['correctness', edit(sound, '[...this.readers]', 'this.readers')],
    'unguarded-notification': [
      'correctness',
      edit(sound, 'try { reader.heard(news); } catch (error) { report(error); }', 'reader.heard(news);'),
    ],
    'concrete-observer': [
      'open_closed',
      edit(
        sound,
        'interface Reader { heard(news: string): void }',
        'class Reader { heard(news: string) {} }',
      ),
    ],
    'builds-observers': [
      'open_closed',
      `class Log {}\n${edit(sound, 'join(', 'constructor() { this.readers.push(new Log()); }\njoin(')}`,
    ],
    'shared-subscribers': ['testability', inModule],
  },
});
