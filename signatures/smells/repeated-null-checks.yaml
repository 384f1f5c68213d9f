id: repeated-null-checks
name: Repeated null checks
category: oo-abuser
severity: low
fires_on: One collaborator that a class is given, checked for absence more often than the threshold before it is used.
spares:
  - Optional chaining and default operators.
  - Checks that throw, and things that the class makes on first use.
threshold: 2
why: Every new use has to remember the check, and the default behaviour is written many times.
refactoring: Introduce Null Object
patterns: []
placement: annotation
advice: Default `{field}` to an object whose methods do nothing, and drop the checks.
before: |-
  if (this.{field}) this.{field}.{method}(…);
after: |-
  constructor(private {field} = {empty}) {}
  this.{field}.{method}(…);
effort: low
examples:
  match:
    - |
      class Shop {
        constructor(private audit?: Audit) {}
        open() {
          if (this.audit) this.audit.note('open');
          else console.log('open');
        }
        sell() {
          if (this.audit) this.audit.note('sale');
        }
        close() {
          if (this.audit !== undefined) this.audit.note('close');
        }
      }
  miss:
    - |
      class Shop {
        constructor(private audit?: Audit) {}
        open() {
          this.audit?.note('open');
        }
        sell() {
          this.audit?.note('sale');
        }
        close() {
          this.audit?.note('close');
        }
      }
