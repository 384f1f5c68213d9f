id: chain-of-responsibility
name: Chain of Responsibility
category: behavioral
difficulty: 2
frequency: medium
intent: Pass a request along a line of handlers, each of which deals with it or hands it on.
use_when:
  - Which handler applies is known only at run time, and the line changes.
avoid_when:
  - One handler always applies.
benefits:
  - Handlers are added and reordered without touching the sender.
trade_offs:
  - A request can reach the end unanswered.
mistakes:
  - Not checking for the end of the chain.
related: [decorator, command]

threshold: 0.7
names: [chain, handler, successor, next, middleware]
yields_to: [interpreter, state, composite, mediator]
forms:
  linked:
    passes-to-own-kind: 0.1
    linked-at-will: 0.35
    several-handlers: 0.35
    each-decides: 0.1
    carries-request: 0.1
  list:
    tries-each: 0.25
    stops-at-first-taker: 0.4
    open-to-handlers: 0.35
  middleware:
    picks-next-function: 0.5
    hands-it-the-rest: 0.5

checks:
  end-of-chain-unchecked:
    criterion: correctness
    cost: 3
    issue: '`{name}` is called without checking that there is a next handler.'
    remedy: Check for the end, and say what happens there.
  request-dropped-silently:
    criterion: correctness
    cost: 2
    issue: A request that nobody takes leaves `{name}` without a trace.
    remedy: Throw, or return a result that says so.

examples:
  match:
    - |
      class Desk {
        next?: Desk;
        then(desk: Desk) {
          this.next = desk;
        }
        approve(sum: number) {
          if (this.next) return this.next.approve(sum);
          throw new Error('Refused');
        }
      }
      class Clerk extends Desk {
        approve(sum: number) {
          return sum < 100 ? true : super.approve(sum);
        }
      }
  miss:
    - |
      class Flat {
        cost(kg) {
          return 5;
        }
      }
      class Parcel {
        use(rate) {
          this.rate = rate;
        }
        cost(kg) {
          return this.rate.cost(kg);
        }
      }
