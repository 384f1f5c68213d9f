id: mediator
name: Mediator
category: behavioral
difficulty: 3
frequency: medium
intent: Have objects talk through one hub instead of to each other.
use_when:
  - Many objects affect one another, as the fields of a form do.
avoid_when:
  - Events flow one way. That is an observer.
benefits:
  - Each colleague knows the hub alone.
trade_offs:
  - The hub gathers all the complexity.
mistakes:
  - Letting business rules gather in the hub.
related: [observer, facade]

threshold: 0.7
names: [mediator, colleague]
yields_to: [state, visitor]
forms:
  hub:
    colleagues-call-the-hub: 0.3
    hub-reaches-several: 0.35
    colleagues-are-known: 0.35

checks:
  holds-business-logic:
    criterion: single_responsibility
    cost: 4
    anti_pattern: true
    issue: '`{name}` makes many decisions instead of routing.'
    remedy: Move them into the colleagues.
  colleagues-talk-directly:
    criterion: open_closed
    cost: 3
    issue: '`{name}` calls another colleague past the hub.'
    remedy: Send that through the hub too.
  colleagues-know-the-concrete-hub:
    criterion: testability
    cost: 2
    issue: Colleagues need a real `{name}` to be tested.
    remedy: Have them depend on an interface.

examples:
  match:
    - |
      class Tower {
        planes = [];
        admit(plane) {
          this.planes.push(plane);
          plane.tower = this;
        }
        relay(text, from) {
          for (const plane of this.planes) if (plane !== from) plane.hear(text);
        }
      }
      class Plane {
        tower = null;
        say(text) {
          this.tower.relay(text, this);
        }
        hear(text) {}
      }
  miss:
    - |
      class Log {
        write(text) {}
      }
      class Plane {
        constructor(private log: Log) {}
        say(text) {
          this.log.write(text);
        }
      }
