id: singleton
name: Singleton
category: creational
difficulty: 1
frequency: high
intent: Keep exactly one instance of a class, and give the whole program a way to reach it.
use_when:
  - A second instance would be a fault, such as a second connection pool.
avoid_when:
  - The instance could be created at start-up and passed to those who need it.
benefits:
  - A costly resource is set up once.
trade_offs:
  - Callers hide a dependency.
  - State leaks from one test into the next.
mistakes:
  - Leaving the constructor public.
  - Awaiting before the instance is stored.
related: [factory-method]

threshold: 0.7
names: [singleton, instance, shared]
forms:
  lazy: { shared-slot: 0.25, created-once: 0.3, same-instance-returned: 0.25, construction-guarded: 0.2 }
  constructor:
    { shared-slot: 0.25, created-once: 0.3, same-instance-returned: 0.25, construction-guarded: 0.2 }
  eager: { shared-slot: 0.25, created-once: 0.25, same-instance-returned: 0.25, construction-guarded: 0.25 }
  module: { shared-slot: 0.2, created-once: 0.25, construction-guarded: 0.2, holds-state: 0.35 }

checks:
  public-constructor:
    criterion: correctness
    cost: 4
    anti_pattern: true
    issue: Anyone can call `new {name}()` and get a second instance.
    remedy: Make the constructor private, or have it refuse a second call.
  racing-creation:
    criterion: correctness
    cost: 4
    issue: '`{name}` is set only after an `await`, so callers that overlap each create an instance.'
    remedy: Store the promise in `{name}`, and await that.
  arguments-ignored:
    criterion: correctness
    cost: 2
    issue: '`{name}` takes arguments, which every call after the first ignores.'
    remedy: Configure the instance once at start-up, and take no arguments here.
  exposed-slot:
    criterion: correctness
    cost: 1
    issue: Any code can overwrite `{name}`.
    remedy: Make `{name}` private.
  no-reset:
    criterion: testability
    cost: 5
    issue: Nothing can clear or replace `{name}`, so state carries over between tests.
    remedy: Add a reset for tests, or pass the instance to its users.
  created-on-load:
    criterion: testability
    cost: 4
    issue: '`{name}` is created as the module loads, before a test can prepare or replace it.'
    remedy: Create it on first use, or at start-up and pass it in.
  public-state:
    criterion: testability
    cost: 2
    issue: The field `{name}` is a global variable that any code can change.
    remedy: Make `{name}` private or read-only.
  no-interface:
    criterion: open_closed
    cost: 3
    issue: Callers depend on the class `{name}` itself, so nothing can stand in for it.
    remedy: Declare an interface for what callers use.

examples:
  match:
    - |
      class Registry {
        private static only: Registry;
        private constructor() {}
        static get(): Registry {
          return (Registry.only ??= new Registry());
        }
      }
  miss:
    - |
      class Report {
        private printer?: Printer;
        getPrinter() {
          return (this.printer ??= new Printer());
        }
      }
