id: state
name: State
category: behavioral
difficulty: 3
frequency: medium
intent: Let an object change its behaviour by swapping the object that stands for its current state.
use_when:
  - Many methods branch on the same status.
avoid_when:
  - There are two states and few differences.
benefits:
  - Each state and its transitions are in one place.
trade_offs:
  - The whole machine is spread over many classes.
mistakes:
  - A context that asks which state it is in.
related: [strategy]

threshold: 0.7
names: [state]
forms:
  objects:
    delegates-to-current: 0.25
    changes-over-time: 0.3
    moved-on-from-within: 0.45

checks:
  context-inspects-state:
    criterion: open_closed
    cost: 4
    anti_pattern: true
    issue: '`{name}` asks which state it is in.'
    remedy: Move that behaviour into the states.
  event-unhandled:
    criterion: correctness
    cost: 4
    issue: '`{name}` does not exist, so that event fails in that state.'
    remedy: Handle it, if only to refuse it.
  state-set-by-anyone:
    criterion: correctness
    cost: 1
    issue: Any code can set `{name}`, past the transitions.
    remedy: Make it private, and change it through one method.

examples:
  match:
    - |
      interface Phase {
        push(door: Door): void;
      }
      class Open implements Phase {
        push(door: Door) {
          door.enter(new Shut());
        }
      }
      class Shut implements Phase {
        push(door: Door) {
          door.enter(new Open());
        }
      }
      class Door {
        private phase: Phase = new Shut();
        enter(phase: Phase) {
          this.phase = phase;
        }
        push() {
          this.phase.push(this);
        }
      }
  miss:
    - |
      class Door {
        status = 'shut';
        push() {
          this.status = this.status === 'shut' ? 'open' : 'shut';
        }
      }
