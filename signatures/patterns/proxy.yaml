id: proxy
name: Proxy
category: structural
difficulty: 2
frequency: medium
intent: Stand in for an object, with its interface, to guard it, cache it or put off making it.
use_when:
  - Access needs a check, or the real thing is slow or costly.
avoid_when:
  - Callers can make the check just as well.
benefits:
  - Neither the callers nor the real object change.
trade_offs:
  - A call that looks cheap may not be.
mistakes:
  - Handing out the real object.
related: [decorator, adapter]

threshold: 0.7
names: [proxy]
yields_to: [chain-of-responsibility, state, interpreter, builder, facade]
forms:
  stand-in:
    wraps-own-kind: 0.25
    controls-access: 0.35
    one-real-subject: 0.2
    owns-the-subject: 0.2
  traps:
    proxy-object: 0.5
    intercepts: 0.5

checks:
  remakes-subject:
    criterion: correctness
    cost: 2
    issue: '`{name}` makes the real object anew on every call.'
    remedy: Make it once, and keep it.
  hands-out-subject:
    criterion: correctness
    cost: 4
    anti_pattern: true
    issue: '`{name}` gives callers the real object, past the proxy.'
    remedy: Keep it private.
  drops-result:
    criterion: correctness
    cost: 4
    issue: '`{name}` throws away the result of what it wraps.'
    remedy: Return that result.
  set-trap-returns-nothing:
    criterion: correctness
    cost: 4
    issue: '`{name}` returns nothing, so every assignment throws in strict mode.'
    remedy: Return `true`, or the result of `Reflect.set`.
  no-shared-contract:
    criterion: open_closed
    cost: 2
    issue: Nothing makes `{name}` keep the interface of the real object.
    remedy: Have both implement one interface.

examples:
  match:
    - |
      interface Photo {
        show(): void;
      }
      class Loaded implements Photo {
        show() {}
      }
      class OnDemand implements Photo {
        private real?: Loaded;
        show() {
          this.real ??= new Loaded();
          this.real.show();
        }
      }
  miss:
    - |
      interface Photo {
        show(): void;
      }
      class Framed implements Photo {
        constructor(private inner: Photo) {}
        show() {
          drawFrame();
          this.inner.show();
        }
      }
