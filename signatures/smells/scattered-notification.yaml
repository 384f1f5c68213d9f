id: scattered-notification
name: Scattered notification
category: change-preventer
severity: medium
fires_on: A loop that notifies one list of listeners, written out in more functions than the threshold.
spares:
  - Loops that collect results.
threshold: 2
words:
  audiences: [listeners, observers, subscribers, watchers]
why: Any change to how listeners are called, such as catching their errors, has to be made in each loop.
refactoring: Replace Hard-Coded Notifications with Observer
patterns: [observer]
leads_to: observer
placement: inline
advice: Notify `{list}` from one method, or use the platform's `EventTarget` or `EventEmitter`.
stack_advice:
  angular: Replace `{list}` with one RxJS `Subject`, or a signal.
  rxjs: Replace `{list}` with one `Subject`.
before: |-
  for (const listener of {list}) {call}; // in each method
after: |-
  this.notify(event); // the one loop over {list}
stack_after:
  angular: |-
    readonly changes = new Subject(); // was {list}
    this.changes.next(event);
  rxjs: |-
    readonly changes = new Subject(); // was {list}
    this.changes.next(event);
effort: low
examples:
  match:
    - |
      class Cart {
        add(item) {
          this.listeners.forEach((listener) => listener(item));
        }
        drop(item) {
          for (const listener of this.listeners) listener(item);
        }
        clear() {
          this.listeners.forEach((listener) => listener());
        }
      }
  miss:
    - |
      class Cart {
        add(item) {
          this.tell(item);
        }
        drop(item) {
          this.tell(item);
        }
        tell(item) {
          this.listeners.forEach((listener) => listener(item));
        }
      }
