id: facade
name: Facade
category: structural
difficulty: 1
frequency: high
intent: Put one simple entry point in front of several parts that have to be used together.
use_when:
  - Callers repeat the same sequence of calls on a subsystem.
avoid_when:
  - There is one part, or the class has rules of its own. That is a service.
benefits:
  - Callers depend on one class.
trade_offs:
  - It can grow to know everything.
mistakes:
  - Letting business rules gather in it.
related: [mediator, adapter]

threshold: 0.7
names: [facade]
yields_to:
  [
    mediator,
    builder,
    abstract-factory,
    state,
    command,
    bridge,
    chain-of-responsibility,
    mvc,
    memento,
    flyweight,
    strategy,
    proxy,
    decorator,
    observer,
    visitor,
    interpreter,
    composite,
    iterator,
  ]
forms:
  class:
    fronts-several-parts: 0.1
    one-call-drives-several: 0.2
    adds-no-logic: 0.35
    hides-its-parts: 0.35

checks:
  holds-business-logic:
    criterion: single_responsibility
    cost: 4
    anti_pattern: true
    issue: '`{name}` makes decisions of its own instead of passing work on.'
    remedy: Move them into the part that they are about.
  makes-its-parts:
    criterion: testability
    cost: 2
    issue: '`{name}` creates all its parts, so a test cannot replace any.'
    remedy: Accept them in the constructor, with these as defaults.
  exposes-parts:
    criterion: open_closed
    cost: 2
    issue: Callers can reach round the facade through `{name}`.
    remedy: Make `{name}` private.

examples:
  match:
    - |
      class Lights {
        dim() {}
      }
      class Screen {
        lower() {}
      }
      class Cinema {
        private lights = new Lights();
        private screen = new Screen();
        begin() {
          this.lights.dim();
          this.screen.lower();
        }
      }
  miss:
    - |
      class Stock {
        has() {}
        take() {}
      }
      class Till {
        charge() {}
      }
      class OrderService {
        constructor(
          private stock: Stock,
          private till: Till,
        ) {}
        place(item) {
          if (!this.stock.has(item)) throw new Error('Sold out');
          this.till.charge(item);
        }
      }
