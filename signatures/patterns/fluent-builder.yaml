id: fluent-builder
name: Fluent interface
category: coding
difficulty: 1
frequency: high
intent: Return the object from each of its methods, so that calls read as one sentence.
use_when:
  - An object is configured by many small calls.
avoid_when:
  - The calls have results of their own.
benefits:
  - Set-up reads as one expression.
trade_offs:
  - A chain is hard to step through.
mistakes:
  - Looking immutable while changing the object.
related: [builder]

threshold: 0.7
everyday: true
names: []
forms:
  file:
    returns-itself: 0.35
    several-links: 0.35
    long-chain: 0.3

examples:
  match:
    - |
      class Query {
        where(test) {
          this.test = test;
          return this;
        }
        limit(n) {
          this.n = n;
          return this;
        }
      }
  miss:
    - |
      class Query {
        where(test) {
          this.test = test;
        }
        limit(n) {
          this.n = n;
        }
      }
