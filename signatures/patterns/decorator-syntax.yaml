id: decorator-syntax
name: Decorator syntax
category: coding
difficulty: 2
frequency: medium
intent: Attach behaviour or metadata to a class or a member with `@name`.
use_when:
  - A framework reads it, or many members need the same extra.
avoid_when:
  - A plain function call says the same.
benefits:
  - The extra is declared where it applies.
trade_offs:
  - What runs, and when, is hidden.
mistakes:
  - Depending on the order of several.
related: [decorator]

threshold: 0.7
everyday: true
names: []
forms:
  file:
    at-sign: 0.35
    on-a-declaration: 0.35
    on-class-and-members: 0.3

examples:
  match:
    - |
      class Prices {
        @cached total() {}
      }
  miss:
    - |
      /** @deprecated */
      class Prices {
        total() {}
      }
