id: refused-bequest
name: Refused bequest
category: oo-abuser
severity: low
fires_on: A subclass that overrides what it inherits with a body that only throws, or is empty.
spares:
  - Empty answers to hooks that do nothing anyway.
  - Null objects and fakes.
threshold: 0
why: Code that holds the parent type can be handed this one, and then fails or silently does nothing.
refactoring: Replace Superclass with Delegate
patterns: [strategy]
placement: inline
advice: Have `{name}` hold a `{parent}` instead of being one, or split `{method}` off into a smaller type.
before: |-
  class {name} extends {parent} { {method}() { throw … } }
after: |-
  class {name} { constructor(private inner: {parent}) {} }
effort: medium
examples:
  match:
    - |
      class List {
        add(item) {
          this.items.push(item);
        }
      }
      class Frozen extends List {
        add() {
          throw new Error('Read-only');
        }
      }
  miss:
    - |
      class List {
        onAdd() {}
      }
      class Quiet extends List {
        onAdd() {}
      }
