id: command
name: Command
category: behavioral
difficulty: 2
frequency: high
intent: Turn a request into an object that can be queued, logged or undone.
use_when:
  - Actions have to be stored, repeated or taken back.
avoid_when:
  - A plain callback will do.
benefits:
  - The sender knows nothing of what it triggers.
trade_offs:
  - Each action is a class.
mistakes:
  - An `undo` that only some commands have.
related: [strategy, memento]

threshold: 0.7
names: [command, commands]
yields_to: [state, bridge, mediator, visitor, builder, iterator, memento]
forms:
  objects:
    bound-to-a-receiver: 0.15
    one-operation: 0.2
    needs-no-arguments: 0.2
    run-by-an-invoker: 0.2
    several-commands: 0.25
  history:
    runs-and-records: 0.5
    takes-back: 0.5

checks:
  undo-missing:
    criterion: correctness
    cost: 3
    issue: '`{name}` cannot be undone, though its siblings can.'
    remedy: Implement the undo, or keep this command out of the history.
  undoes-empty-history:
    criterion: correctness
    cost: 3
    issue: '`{name}` does not check that there is anything to undo.'
    remedy: Return when the history is empty.
  does-the-work-itself:
    criterion: single_responsibility
    cost: 3
    issue: '`{name}` holds logic that belongs to its receiver.'
    remedy: Move it to the receiver, and call that.
  invoker-makes-commands:
    criterion: open_closed
    cost: 3
    issue: '`{name}` creates concrete commands.'
    remedy: Have the client hand them in.

examples:
  match:
    - |
      class Lamp {
        on() {}
        off() {}
      }
      class TurnOn {
        constructor(private lamp: Lamp) {}
        run() {
          this.lamp.on();
        }
      }
      class TurnOff {
        constructor(private lamp: Lamp) {}
        run() {
          this.lamp.off();
        }
      }
  miss:
    - |
      class Lamp {
        on() {}
        off() {}
      }
      class Room {
        constructor(private lamp: Lamp) {}
        enter() {
          this.lamp.on();
        }
        leave() {
          this.lamp.off();
        }
      }
