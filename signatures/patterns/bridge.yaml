id: bridge
name: Bridge
category: structural
difficulty: 3
frequency: low
intent: Split one idea into two hierarchies, what it does and how, so that each can grow alone.
use_when:
  - Classes multiply because they vary in two ways at once.
avoid_when:
  - Only one side varies. That is a strategy.
benefits:
  - Adding to one side costs one class, not one for each combination.
trade_offs:
  - It has to be designed in from the start.
mistakes:
  - An abstraction that knows a concrete implementor.
related: [strategy, adapter]

threshold: 0.7
names: [bridge, abstraction, implementor, implementation]
yields_to: [state, decorator, proxy, chain-of-responsibility, mediator, builder, abstract-factory]
forms:
  class:
    holds-an-implementor: 0.3
    refined-abstractions: 0.35
    several-implementors: 0.35

checks:
  knows-concrete-implementor:
    criterion: open_closed
    cost: 4
    anti_pattern: true
    issue: '`{name}` names a concrete implementor, which ties the two sides together again.'
    remedy: Go through the interface.
  no-implementor-contract:
    criterion: open_closed
    cost: 2
    issue: Nothing says what `{name}` has to offer.
    remedy: Give the implementors a common interface or base class.

examples:
  match:
    - |
      interface Pen {
        line(to: number): void;
      }
      class Svg implements Pen {
        line(to: number) {}
      }
      class Canvas implements Pen {
        line(to: number) {}
      }
      abstract class Chart {
        constructor(protected pen: Pen) {}
      }
      class Bars extends Chart {
        plot() {
          this.pen.line(1);
        }
      }
      class Trend extends Chart {
        plot() {
          this.pen.line(2);
        }
      }
  miss:
    - |
      class Pen {
        line(to: number) {}
      }
      abstract class Chart {
        constructor(protected pen: Pen) {}
      }
      class Bars extends Chart {
        plot() {
          this.pen.line(1);
        }
      }
