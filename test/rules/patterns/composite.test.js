import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Item { weight(): number }
class Tin implements Item { weight() { return 1; } }
class Crate implements Item {
  private items: Item[] = [];
  add(item: Item) { this.items.push(item); }
  take(item: Item) { this.items = this.items.filter((other) => other !== item); }
  weight() { let sum = 0; for (const item of this.items) sum += item.weight(); return sum; }
}`;

testPattern('composite', {
  sound,
  finds: {
    getters: [
      'class Lesson { get minutes() { return 1; } }\nclass Unit { children = []; add(child) { this.children.push(child); } get minutes() { return this.children.reduce((sum, child) => sum + child.minutes, 0); } }',
      'Unit',
    ],
    'parts and wholes behind an interface': [sound, 'Crate'],
    'duck typing': [
      `class File { print() {} }
class Folder { constructor(entries) { this.entries = entries; } print() { this.entries.forEach((entry) => entry.print()); } }`,
      'Folder',
    ],
    'one recursive class': [
      'class Menu { entries: Menu[] = []; add(entry: Menu) { this.entries.push(entry); } show() { for (const entry of this.entries) entry.show(); } }',
      'Menu',
    ],
  },
  misses: {
    'a holder of another kind with the same method': `class Queue<T> { start() {} }
class Queues { all: Array<Queue<any>> = []; add(queue) { this.all.push(queue); } start() { for (const queue of this.all) queue.start(); } }`,
    'another operation on its elements': `class Tin { weight() {} }
class Shelf { tins = []; add(tin) { this.tins.push(tin); } load() { return this.tins.map((tin) => tin.weight()); } }`,
  },
  flaws: {
    'tells-leaves-apart': [
      'open_closed',
      edit(sound, 'sum += item', 'if (!(item instanceof Tin)) sum += item'),
    ],
    'leaves-accept-children': [
      'correctness',
      edit(sound, 'weight() { return 1; }', 'weight() { return 1; } add() {}'),
    ],
    'exposes-children': [
      'correctness',
      edit(
        sound,
        'add(item',
        `all() { return this.items; }
  add(item`,
      ),
    ],
    'no-way-to-remove': [
      'correctness',
      edit(sound, 'this.items = this.items.filter((other) => other !== item);', ''),
    ],
  },
});
