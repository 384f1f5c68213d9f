id: abstract-factory
name: Abstract Factory
category: creational
difficulty: 3
frequency: medium
intent: Create a whole family of matching objects through one interface, so that swapping the factory swaps them all.
use_when:
  - Several products have to match, such as the parts of one theme or one database driver.
avoid_when:
  - There is one family, or the products vary independently.
benefits:
  - Products of different families cannot be mixed by accident.
trade_offs:
  - A new kind of product changes every factory.
mistakes:
  - A factory that leaves out one of the products.
related: [factory-method, builder]

threshold: 0.7
names: [factory, kit]
yields_to: [state, builder]
forms:
  families:
    makes-several-kinds: 0.3
    several-families: 0.35
    only-creates: 0.35
  producer:
    picks-a-factory: 0.5
    returns-nothing-else: 0.5

checks:
  family-incomplete:
    criterion: correctness
    cost: 4
    issue: '`{name}` makes nothing, so that family is incomplete.'
    remedy: Implement it, or take the product out of the interface.
  unknown-family-unhandled:
    criterion: correctness
    cost: 3
    issue: '`{name}` has no answer for a family that it does not know.'
    remedy: Throw an error that names it.
  promises-concrete-product:
    criterion: open_closed
    cost: 3
    issue: '`{name}` promises a concrete class, which every family then has to use.'
    remedy: Return an interface.

examples:
  match:
    - |
      class Pale {}
      class PaleIcon {}
      class Ink {}
      class InkIcon {}
      class Day {
        panel() {
          return new Pale();
        }
        icon() {
          return new PaleIcon();
        }
      }
      class Night {
        panel() {
          return new Ink();
        }
        icon() {
          return new InkIcon();
        }
      }
  miss:
    - |
      class Row {}
      class Cell {}
      class Table {
        row() {
          return new Row();
        }
        cell() {
          return new Cell();
        }
      }
