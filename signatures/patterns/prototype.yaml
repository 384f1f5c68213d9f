id: prototype
name: Prototype
category: creational
difficulty: 1
frequency: medium
intent: Make a new object by copying one that exists, without knowing its class.
use_when:
  - Setting an object up costs more than copying one.
avoid_when:
  - The data is plain, and `structuredClone` will do.
benefits:
  - Callers need not know how to construct the object.
trade_offs:
  - Nested state needs a deep copy.
mistakes:
  - A copy that shares a list with its original.
related: [memento, factory-method]

threshold: 0.7
names: [prototype, clone, cloneable, copy]
yields_to: [memento, builder, template-method]
forms:
  clone:
    returns-its-own-kind: 0.2
    copies-its-state: 0.4
    changes-nothing: 0.4
  delegation:
    is-an-exemplar: 0.5
    has-behaviour: 0.5

checks:
  shallow-copy:
    criterion: correctness
    cost: 3
    issue: Every copy shares `{name}` with the original.
    remedy: Copy `{name}` too.
  field-left-out:
    criterion: correctness
    cost: 2
    issue: The copy does not get `{name}`.
    remedy: Copy it, or say why not.
  copy-loses-its-class:
    criterion: correctness
    cost: 2
    issue: '`{name}` returns a plain object, without the methods of its class.'
    remedy: Construct the copy with `new`.

examples:
  match:
    - |
      class Brush {
        constructor(size, colour) {
          this.size = size;
          this.colour = colour;
        }
        twin() {
          return new Brush(this.size, this.colour);
        }
      }
  miss:
    - |
      class Money {
        constructor(cents) {
          this.cents = cents;
        }
        negated() {
          return new Money(-this.cents);
        }
      }
