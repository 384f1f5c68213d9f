import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `class Saved { constructor(readonly title: string, readonly lines: string[]) {} }
class Note {
  title = ''; lines: string[] = [];
  rename(title: string) { this.title = title; }
  mark() { return new Saved(this.title, [...this.lines]); }
  backTo(saved: Saved) { this.title = saved.title; this.lines = [...saved.lines]; }
}`;

testPattern('memento', {
  sound,
  finds: {
    'a caretaker with undo, which is no command': [
      `${sound}\nclass Log { all = []; constructor(private note: Note) {} keep() { this.all.push(this.note.mark()); } undo() { this.note.backTo(this.all.pop()); } }`,
      'Note',
    ],
    'a snapshot class': [sound, 'Note'],
    'the whole object as text': [
      'class Card { freeze() { return JSON.stringify(this); } thaw(text) { const old = JSON.parse(text); this.name = old.name; } }',
      'Card',
    ],
    'plain records that a history keeps': [
      `class Game { mark() { return { level: this.level }; } backTo(mark) { this.level = mark.level; } }
class Saves { all = []; keep(game) { this.all.push(game.mark()); } }`,
      'Game',
    ],
  },
  misses: {
    'a getter and a setter':
      'class Note { getText() { return this.text; } setText(text) { this.text = text; } }',
    'a view that is never put back': `class Row {}
class Note { row() { return new Row(this.text); } load(file) { this.size = file.size; } }`,
  },
  flaws: {
    'snapshot-shares-state': ['correctness', edit(sound, '[...this.lines])', 'this.lines)')],
    'restores-only-part': ['correctness', edit(sound, 'this.title = saved.title;', '')],
    'snapshot-can-be-changed': [
      'correctness',
      edit(sound, 'string[]) {} }', 'string[]) {} retitle(title) { this.title = title; } }'),
    ],
  },
});
