id: visitor
name: Visitor
category: behavioral
difficulty: 4
frequency: low
intent: Add operations to a set of classes without changing them, by having each hand itself to the operation.
use_when:
  - The classes are stable, and the operations on them keep coming.
avoid_when:
  - New classes keep coming, or a discriminated union would do.
benefits:
  - Each operation is in one place.
trade_offs:
  - A new class changes every visitor.
mistakes:
  - A visitor that misses one of the classes.
related: [composite, interpreter]

threshold: 0.7
names: [visitor, visit, accept]
forms:
  double-dispatch:
    hands-itself-over: 0.35
    several-elements: 0.25
    visitors-exist: 0.25
    one-method-for-each: 0.15

checks:
  element-unhandled:
    criterion: correctness
    cost: 4
    issue: '`{name}` is missing or only throws, so visiting that element fails.'
    remedy: Handle it.
  visitor-tests-types:
    criterion: open_closed
    cost: 3
    issue: '`{name}` tests the class of what it visits, which double dispatch is there to avoid.'
    remedy: Give each element a method of its own.

examples:
  match:
    - |
      class Dot {
        take(tool) {
          tool.dot(this);
        }
      }
      class Line {
        take(tool) {
          tool.line(this);
        }
      }
      class Printer {
        dot(dot) {}
        line(line) {}
      }
  miss:
    - |
      class Reader {
        join(feed) {
          feed.add(this);
        }
      }
      class Writer {
        join(feed) {
          feed.add(this);
        }
      }
      class Feed {
        all = [];
        add(member) {
          this.all.push(member);
        }
      }
