id: premature-pattern
name: Premature pattern
category: dispensable
severity: low
fires_on: A strategy with no more variants than the threshold, each of one line; or a factory that only calls one constructor.
spares:
  - Interfaces with one implementation that are seams for tests.
  - Factories that supply arguments of their own.
threshold: 2
why: The indirection costs every reader something, and buys nothing yet.
refactoring: Inline Class
patterns: []
placement: annotation
advice: Inline `{pattern}`, and bring it back when a third case arrives.
before: |-
  {before}
after: |-
  {after}
effort: low
examples:
  match:
    - |
      class User {}
      class UserFactory {
        create(name) {
          return new User(name);
        }
      }
  miss:
    - |
      class User {}
      class UserFactory {
        create(name) {
          return new User(name, nextId());
        }
      }
