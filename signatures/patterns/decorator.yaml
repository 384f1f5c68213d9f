id: decorator
name: Decorator
category: structural
difficulty: 2
frequency: high
intent: Add behaviour to an object by wrapping it in another with the same interface.
use_when:
  - Extras such as logging or retries should combine freely.
avoid_when:
  - There is one extra, and it always applies.
benefits:
  - Each extra is a small class or function of its own.
trade_offs:
  - The order of wrapping matters, and is easy to miss.
mistakes:
  - Failing to pass an operation on.
related: [proxy, adapter, chain-of-responsibility]

threshold: 0.7
names: [decorator, decorate, decorated]
yields_to: [chain-of-responsibility, interpreter, proxy, command, state, mediator]
forms:
  wrapper:
    wraps-own-kind: 0.1
    always-forwards: 0.35
    adds-behaviour: 0.2
    stackable: 0.35
  function:
    wraps-a-function: 0.25
    same-arguments: 0.4
    adds-behaviour: 0.35
  patch:
    replaces-a-method: 0.5
    builds-on-the-old: 0.5

checks:
  fails-to-forward:
    criterion: correctness
    cost: 4
    issue: '`{name}` never reaches the wrapped object.'
    remedy: Pass the call on.
  drops-result:
    criterion: correctness
    cost: 4
    issue: '`{name}` throws away the result of what it wraps.'
    remedy: Return that result.
  wraps-concrete-class:
    criterion: open_closed
    cost: 3
    issue: Only a `{name}` can be wrapped, so decorators do not stack.
    remedy: Take the interface instead.
  changes-the-original:
    criterion: testability
    cost: 3
    issue: '`{name}` alters its argument, for everyone who holds it.'
    remedy: Return a wrapper, and leave the original alone.

examples:
  match:
    - |
      interface Sink {
        write(text: string): void;
      }
      class Stamped implements Sink {
        constructor(private inner: Sink) {}
        write(text: string) {
          const stamp = Date.now();
          this.inner.write(`${stamp} ${text}`);
        }
      }
  miss:
    - |
      interface Sink {
        write(text: string): void;
      }
      class Report {
        constructor(private sink: Sink) {}
        publish(text: string) {
          this.sink.write(text);
        }
      }
