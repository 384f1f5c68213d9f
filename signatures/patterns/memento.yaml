id: memento
name: Memento
category: behavioral
difficulty: 3
frequency: low
intent: Capture the state of an object so that it can be put back later, without opening that state to others.
use_when:
  - Users need undo, or an operation needs a rollback.
avoid_when:
  - The state is immutable. Keep the old value.
benefits:
  - The history knows nothing of what it keeps.
trade_offs:
  - Snapshots cost memory.
mistakes:
  - A snapshot that shares a list with the live object.
related: [command, prototype]

threshold: 0.7
names: [memento, snapshot, originator, restore]
yields_to: [builder]
forms:
  snapshot:
    captures-state: 0.3
    restores-it: 0.3
    kept-for-later: 0.4

checks:
  snapshot-shares-state:
    criterion: correctness
    cost: 4
    issue: The snapshot holds `{name}` itself, so later edits change it too.
    remedy: Copy `{name}` into the snapshot.
  restores-only-part:
    criterion: correctness
    cost: 3
    issue: '`{name}` is saved but not restored.'
    remedy: Restore it too.
  snapshot-can-be-changed:
    criterion: correctness
    cost: 2
    issue: '`{name}` alters a snapshot after it is taken.'
    remedy: Make snapshots immutable.

examples:
  match:
    - |
      class Saved {
        constructor(readonly text: string) {}
      }
      class Note {
        text = '';
        mark() {
          return new Saved(this.text);
        }
        backTo(saved: Saved) {
          this.text = saved.text;
        }
      }
  miss:
    - |
      class Note {
        text = '';
        toJSON() {
          return { text: this.text };
        }
        update(patch) {
          this.text = patch.text;
        }
      }
