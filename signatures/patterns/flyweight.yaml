id: flyweight
name: Flyweight
category: structural
difficulty: 3
frequency: low
intent: Share one object among all who need the same unchanging data.
use_when:
  - Very many objects repeat a few large values.
avoid_when:
  - Memory has not been measured to be a problem.
benefits:
  - Memory grows with the distinct values, not with their uses.
trade_offs:
  - What varies has to be passed in on each call.
mistakes:
  - Letting the shared object change.
related: [singleton, factory-method]

threshold: 0.7
names: [flyweight]
forms:
  pool:
    made-once-for-each-key: 0.2
    hands-out-the-shared: 0.32
    made-from-its-key: 0.15
    shared-for-good: 0.33

checks:
  shared-state-is-mutable:
    criterion: correctness
    cost: 4
    anti_pattern: true
    issue: '`{name}` changes an object that others share.'
    remedy: Make it immutable, and pass what varies as an argument.
  pool-is-global:
    criterion: testability
    cost: 2
    issue: '`{name}` lasts as long as the process, so entries carry over between tests.'
    remedy: Keep the pool in an instance.

examples:
  match:
    - |
      class Glyph {
        constructor(readonly letter: string) {}
      }
      class Font {
        glyphs = new Map();
        of(letter) {
          if (!this.glyphs.has(letter)) this.glyphs.set(letter, new Glyph(letter));
          return this.glyphs.get(letter);
        }
      }
  miss:
    - |
      class Session {
        touch() {
          this.seen = Date.now();
        }
      }
      class Sessions {
        all = new Map();
        of(id) {
          if (!this.all.has(id)) this.all.set(id, new Session(id));
          return this.all.get(id);
        }
      }
