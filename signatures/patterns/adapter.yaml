id: adapter
name: Adapter
category: structural
difficulty: 1
frequency: high
intent: Give an existing object the interface that its clients expect.
use_when:
  - A library or an old class does the job under other names or units.
avoid_when:
  - You can change the class itself.
benefits:
  - The foreign interface is known in one place.
trade_offs:
  - There is one more layer to read through.
mistakes:
  - Letting the adapted object leak out.
  - Adding business rules to the translation.
related: [decorator, facade, bridge]

threshold: 0.7
names: [adapter, adaptor]
yields_to:
  [
    command,
    state,
    bridge,
    strategy,
    decorator,
    proxy,
    mediator,
    observer,
    builder,
    iterator,
    visitor,
    memento,
    chain-of-responsibility,
    facade,
    abstract-factory,
    flyweight,
    interpreter,
    repository,
  ]
forms:
  object:
    renames-operations: 0.25
    fits-a-target: 0.4
    only-translates: 0.35
  class:
    renames-operations: 0.25
    fits-a-target: 0.4
    only-translates: 0.35

checks:
  operation-left-out:
    criterion: correctness
    cost: 3
    issue: '`{name}` does nothing, or only throws, though clients expect it to work.'
    remedy: Translate it too, or narrow the interface.
  holds-business-logic:
    criterion: single_responsibility
    cost: 3
    issue: '`{name}` makes decisions of its own instead of translating.'
    remedy: Move them to the client or to a service.
  makes-its-adaptee:
    criterion: testability
    cost: 2
    issue: '`{symbol}` creates `{name}` itself, so a test cannot replace it.'
    remedy: Take it in the constructor.
  exposes-adaptee:
    criterion: open_closed
    cost: 2
    issue: '`{name}` lets clients reach the adapted interface.'
    remedy: Keep the adapted object private.

examples:
  match:
    - |
      interface Thermometer {
        celsius(): number;
      }
      class Probe {
        fahrenheit() {
          return 70;
        }
      }
      class Metric implements Thermometer {
        constructor(private probe: Probe) {}
        celsius() {
          return (this.probe.fahrenheit() - 32) / 1.8;
        }
      }
  miss:
    - |
      class Probe {
        fahrenheit() {
          return 70;
        }
      }
      class Alarm {
        constructor(private probe: Probe) {}
        isHot() {
          return this.probe.fahrenheit() > 90;
        }
      }
