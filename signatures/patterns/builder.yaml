id: builder
name: Builder
category: creational
difficulty: 2
frequency: high
intent: Put a complex object together step by step, and hand it over only when it is whole.
use_when:
  - An object has many optional parts, or rules about how they combine.
avoid_when:
  - An options object says the same.
benefits:
  - Each step has a name.
  - The product can be immutable.
trade_offs:
  - The builder repeats the fields of its product.
mistakes:
  - Never checking that the product is complete.
  - Handing out the draft and then going on to change it.
related: [abstract-factory, fluent-builder]

threshold: 0.7
names: [builder, build]
yields_to: [state]
forms:
  assembling:
    built-in-steps: 0.25
    yields-a-product: 0.2
    steps-chain: 0.2
    does-nothing-else: 0.35
  collecting:
    built-in-steps: 0.25
    yields-a-product: 0.15
    steps-chain: 0.4
    does-nothing-else: 0.2

checks:
  never-validates:
    criterion: correctness
    cost: 2
    issue: '`{name}` hands over whatever has been set, complete or not.'
    remedy: Check the required parts there, and throw if one is missing.
  hands-out-its-draft:
    criterion: correctness
    cost: 2
    issue: '`{name}` returns the object that later steps go on changing.'
    remedy: Start a new draft, or return a copy.

examples:
  match:
    - |
      class Mail {}
      class Draft {
        to(address) {
          this.address = address;
          return this;
        }
        about(topic) {
          this.topic = topic;
          return this;
        }
        done() {
          return new Mail(this.address, this.topic);
        }
      }
  miss:
    - |
      class Totals {
        add(n) {
          this.sum += n;
        }
        drop(n) {
          this.sum -= n;
        }
        read() {
          return this.sum;
        }
      }
