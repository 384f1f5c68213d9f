id: template-method
name: Template Method
category: behavioral
difficulty: 1
frequency: high
intent: Fix the order of an algorithm in a base class, and leave some of its steps to subclasses.
use_when:
  - Several classes run the same steps, and differ in a few.
avoid_when:
  - The steps should combine freely. Pass them in as functions.
benefits:
  - The order is written once.
trade_offs:
  - Subclasses are tied to the base class.
mistakes:
  - Overriding the skeleton itself.
related: [strategy, factory-method]

threshold: 0.7
names: [template]
yields_to:
  [
    factory-method,
    chain-of-responsibility,
    builder,
    decorator,
    state,
    abstract-factory,
    visitor,
    composite,
    interpreter,
  ]
forms:
  inheritance:
    calls-steps-of-subclasses: 0.2
    runs-a-sequence: 0.35
    steps-left-open: 0.1
    skeleton-is-fixed: 0.35

checks:
  skeleton-overridden:
    criterion: correctness
    cost: 3
    anti_pattern: true
    issue: '`{name}` replaces the skeleton, and with it the order that the base class promises.'
    remedy: Override a step instead.
  step-undeclared:
    criterion: correctness
    cost: 2
    issue: The base class calls `{name}` without declaring it.
    remedy: Declare it as abstract, or give it a default.
  run-from-constructor:
    criterion: correctness
    cost: 3
    issue: The constructor runs `{name}` before a subclass has set its own fields.
    remedy: Call it after construction.
  too-many-required-steps:
    criterion: single_responsibility
    cost: 2
    issue: '`{name}` makes each subclass write more than six steps.'
    remedy: Give some a default.

examples:
  match:
    - |
      abstract class Import {
        run(path: string) {
          const rows = this.parse(path);
          this.store(rows);
        }
        protected abstract parse(path: string): string[];
        private store(rows: string[]) {}
      }
      class CsvImport extends Import {
        protected parse(path: string) {
          return path.split(',');
        }
      }
  miss:
    - |
      abstract class Import {
        abstract run(path: string): void;
      }
      class CsvImport extends Import {
        run(path: string) {}
      }
