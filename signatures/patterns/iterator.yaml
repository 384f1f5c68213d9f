id: iterator
name: Iterator
category: behavioral
difficulty: 1
frequency: high
intent: Hand out the elements of a collection one at a time, without showing how it is stored.
use_when:
  - A structure is not an array, or has several orders.
avoid_when:
  - An array or a generator will do.
benefits:
  - Any collection is walked the same way.
trade_offs:
  - A change to the collection during a walk needs a rule.
mistakes:
  - Keeping the position in the collection, so that two walks collide.
related: [composite, visitor]

threshold: 0.7
names: [iterator, iterable, cursor]
yields_to: [state, memento]
forms:
  cursor:
    advances-a-position: 0.15
    returns-the-element: 0.35
    knows-the-end: 0.35
    only-reads: 0.15
  protocol:
    is-iterable: 0.5
    yields-elements: 0.5

checks:
  one-cursor-for-all:
    criterion: correctness
    cost: 3
    issue: '`{name}` returns the collection itself, so a second loop starts where the first stopped.'
    remedy: Return a new iterator, or make it a generator.
  consumes-the-collection:
    criterion: correctness
    cost: 3
    issue: '`{name}` removes what it hands out.'
    remedy: Move a position instead.
  runs-past-the-end:
    criterion: correctness
    cost: 1
    issue: '`{name}` does not check for the end.'
    remedy: Say what happens there.
  not-iterable:
    criterion: open_closed
    cost: 2
    issue: '`{name}` cannot be used in `for...of` or a spread.'
    remedy: Add `[Symbol.iterator]`.

examples:
  match:
    - |
      class Pages {
        at = 0;
        constructor(private all: string[]) {}
        more() {
          return this.at < this.all.length;
        }
        take() {
          return this.all[this.at++];
        }
      }
  miss:
    - |
      class Counter {
        count = 0;
        tick() {
          return this.count++;
        }
        isFull() {
          return this.count > 9;
        }
      }
