id: duplicated-state-conditionals
name: Duplicated state conditionals
category: change-preventer
severity: medium
fires_on: One state field of a class, tested in more methods than the threshold.
spares:
  - Checks for `null`, `undefined` and booleans.
threshold: 2
words:
  states: [state, status, phase, stage, mode]
why: What is allowed in each state is scattered, so a new state is easy to miss somewhere.
refactoring: Replace State-Altering Conditionals with State
patterns: [state]
leads_to: state
placement: inline
advice: Give each value of `{field}` an object that knows what it allows, starting with `{label}`.
before: |-
  {method}() { if ({written} === '{label}') … }
after: |-
  class {variant} { {method}() { … } }
  {method}() { {written} = {written}.{method}(); }
effort: medium
examples:
  match:
    - |
      class Order {
        pay() {
          if (this.status === 'new') this.status = 'paid';
        }
        ship() {
          if (this.status === 'paid') this.status = 'sent';
        }
        cancel() {
          if (this.status !== 'sent') this.status = 'void';
        }
      }
  miss:
    - |
      class Order {
        pay() {
          if (this.status === 'new') this.status = 'paid';
        }
        total() {
          return this.sum;
        }
      }
