id: deep-inheritance
name: Deep inheritance
category: change-preventer
severity: medium
fires_on: A class with more levels of the project's own classes in its line than the threshold, itself included.
spares:
  - Hierarchies of errors.
threshold: 3
why: To understand it one has to read every level, and a change at the top reaches them all.
refactoring: Replace Subclass with Delegate
patterns: [decorator, strategy]
placement: annotation
advice: Have `{name}` extend `{root}` or nothing, and take what it needs from `{parent}` as a collaborator.
before: |-
  class {name} extends {parent} { … }
after: |-
  class {name} extends {root} { constructor(private inner: {parent}) { … } }
effort: high
examples:
  match:
    - |
      class Vehicle {}
      class Car extends Vehicle {}
      class Taxi extends Car {}
      class NightTaxi extends Taxi {}
  miss:
    - |
      class Vehicle {}
      class Car extends Vehicle {}
      class Taxi extends Car {}
