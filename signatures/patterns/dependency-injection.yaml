id: dependency-injection
name: Dependency Injection
category: architectural
difficulty: 2
frequency: high
intent: Hand an object its collaborators, instead of having it make or find them.
use_when:
  - A collaborator is slow, shared, or different in tests.
avoid_when:
  - The collaborator is a pure function or a value.
benefits:
  - Dependencies are visible and can be replaced.
trade_offs:
  - Something has to wire them together.
mistakes:
  - Injecting some collaborators and creating others.
related: [strategy, singleton]

threshold: 0.7
everyday: true
names: [injected, injector]
yields_to:
  [
    strategy,
    state,
    bridge,
    command,
    adapter,
    decorator,
    proxy,
    facade,
    mediator,
    chain-of-responsibility,
    builder,
    interpreter,
    iterator,
    memento,
    observer,
    visitor,
    flyweight,
    mvc,
    repository,
  ]
forms:
  constructor:
    receives-collaborators: 0.5
    several-or-abstract: 0.5

checks:
  makes-some-itself:
    criterion: testability
    cost: 3
    issue: '`{symbol}` still creates `{name}` itself.'
    remedy: Inject that too.
  depends-on-concrete-classes:
    criterion: open_closed
    cost: 2
    issue: '`{name}` asks only for concrete classes.'
    remedy: Ask for interfaces where there could be another implementation.
  too-many-dependencies:
    criterion: single_responsibility
    cost: 4
    issue: '`{name}` takes more than seven collaborators.'
    remedy: Split the class.

examples:
  match:
    - |
      interface Clock {
        now(): number;
      }
      class Trial {
        constructor(private clock: Clock) {}
        isOver(end: number) {
          return this.clock.now() > end;
        }
      }
  miss:
    - |
      class Clock {
        now() {
          return 1;
        }
      }
      class Trial {
        private clock = new Clock();
        isOver(end: number) {
          return this.clock.now() > end;
        }
      }
