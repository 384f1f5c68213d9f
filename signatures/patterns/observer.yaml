id: observer
name: Observer
category: behavioral
difficulty: 2
frequency: high
intent: Let any number of listeners sign up to hear of a change, without the source knowing who they are.
use_when:
  - Several unrelated parts must react to one event.
avoid_when:
  - There is one listener, or the order of reactions matters.
benefits:
  - A new reaction needs no edit to the source.
trade_offs:
  - The flow of control is harder to follow.
  - A forgotten listener leaks memory.
mistakes:
  - Offering no way to unsubscribe.
  - Changing the list while looping over it.
related: [strategy]

threshold: 0.7
names:
  [
    observer,
    observable,
    subject,
    subscribe,
    subscriber,
    subscribers,
    listener,
    listeners,
    notify,
    emit,
    emitter,
    publish,
  ]
yields_to: [mediator, composite, command, chain-of-responsibility, visitor]
forms:
  callbacks:
    {
      keeps-subscribers: 0.25,
      notifies-each: 0.25,
      unsubscribes: 0.2,
      announces-change: 0.2,
      knows-only-the-callback: 0.1,
    }
  objects:
    {
      keeps-subscribers: 0.2,
      notifies-each: 0.2,
      unsubscribes: 0.15,
      announces-change: 0.2,
      knows-only-the-callback: 0.25,
    }

checks:
  no-unsubscribe:
    criterion: correctness
    cost: 4
    issue: What `{name}` adds can never be removed, so listeners outlive their owners.
    remedy: Return a function from `{name}` that removes the listener.
  list-changes-while-notifying:
    criterion: correctness
    cost: 2
    issue: A listener that unsubscribes during a notification makes the loop over `{name}` skip the next one.
    remedy: Loop over a copy of `{name}`.
  unguarded-notification:
    criterion: correctness
    cost: 1
    issue: A listener that throws in `{name}` keeps the later ones from hearing.
    remedy: Catch and report each listener's error, if they are independent.
  concrete-observer:
    criterion: open_closed
    cost: 4
    issue: Only instances of the class `{name}` can subscribe.
    remedy: Accept an interface or a function.
  builds-observers:
    criterion: open_closed
    cost: 3
    anti_pattern: true
    issue: '`{name}` creates its own observers, so the subject knows them after all.'
    remedy: Subscribe them from outside.
  shared-subscribers:
    criterion: testability
    cost: 3
    issue: '`{name}` is shared by the whole process, so listeners carry over between tests.'
    remedy: Keep `{name}` in an instance that a test can create.

examples:
  match:
    - |
      function createCounter() {
        const watchers = new Set();
        let total = 0;
        return {
          watch(watcher) {
            watchers.add(watcher);
            return () => watchers.delete(watcher);
          },
          add(amount) {
            total += amount;
            watchers.forEach((watcher) => watcher(total));
          },
        };
      }
  miss:
    - |
      class Form {
        rules = [];
        addRule(rule) {
          this.rules.push(rule);
        }
        errors(input) {
          return this.rules.map((rule) => rule(input));
        }
      }
