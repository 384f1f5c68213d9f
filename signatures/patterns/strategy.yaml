id: strategy
name: Strategy
category: behavioral
difficulty: 1
frequency: high
intent: Put each way of doing one job behind the same interface, and let the client choose among them.
use_when:
  - One job has three or more variants that change independently.
avoid_when:
  - There are two small variants that are unlikely to grow.
benefits:
  - A new variant needs no edit to its users.
  - Each variant is tested alone.
trade_offs:
  - The client has to know enough to choose.
mistakes:
  - A context that creates or inspects concrete strategies.
related: [factory-method]

threshold: 0.7
names: [strategy, strategies, policy, policies, algorithm]
yields_to:
  [
    state,
    bridge,
    command,
    builder,
    chain-of-responsibility,
    decorator,
    proxy,
    abstract-factory,
    mediator,
    visitor,
    interpreter,
    memento,
    iterator,
  ]
forms:
  objects:
    { chosen-by-client: 0.1, delegates: 0.15, several-variants: 0.15, one-algorithm: 0.45, swappable: 0.15 }
  functions:
    { chosen-by-client: 0.1, delegates: 0.15, several-variants: 0.15, one-algorithm: 0.45, swappable: 0.15 }
  argument: { chosen-by-client: 0.25, several-variants: 0.25, computes-result: 0.5 }
  table:
    {
      picked-by-key: 0.15,
      several-variants: 0.15,
      same-signature: 0.2,
      computes-result: 0.4,
      chosen-by-client: 0.1,
    }

checks:
  context-inspects-strategy:
    criterion: open_closed
    cost: 5
    anti_pattern: true
    issue: '`{name}` asks which strategy it holds, so a new one means editing it.'
    remedy: Move what differs into the strategies.
  context-builds-strategies:
    criterion: open_closed
    cost: 4
    issue: '`{name}` creates concrete strategies itself.'
    remedy: Let the client pass the strategy in.
  used-before-set:
    criterion: correctness
    cost: 3
    issue: '`{name}` is called without a check, and has no value until a setter runs.'
    remedy: Take `{name}` in the constructor, or give it a default.
  unknown-key:
    criterion: correctness
    cost: 2
    issue: A key that `{name}` lacks ends in a call of `undefined`.
    remedy: Check the entry, and name the unknown key in an error.
  refused-operation:
    criterion: correctness
    cost: 3
    issue: '`{name}` only throws, so this strategy cannot stand in for the others.'
    remedy: Implement it, or split the interface.
  wide-contract:
    criterion: single_responsibility
    cost: 2
    issue: '`{name}` asks each strategy for more than three operations.'
    remedy: Keep to the operations that vary together.

examples:
  match:
    - |
      interface Pricing {
        price(weight: number): number;
      }
      class Flat implements Pricing {
        price() {
          return 5;
        }
      }
      class ByWeight implements Pricing {
        price(weight: number) {
          return weight * 2;
        }
      }
      class Parcel {
        constructor(private pricing: Pricing) {}
        quote(weight: number) {
          return this.pricing.price(weight);
        }
      }
  miss:
    - |
      class Ledger {
        total(): number {
          return 0;
        }
      }
      class Dashboard {
        constructor(private ledger: Ledger) {}
        headline() {
          return this.ledger.total();
        }
      }
