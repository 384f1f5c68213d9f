id: type-code
name: Type code
category: oo-abuser
severity: medium
fires_on: One field with a type tag, switched on in more methods of its class than the threshold.
spares:
  - Fields that hold a state. Those are `duplicated-state-conditionals`.
threshold: 2
words:
  tags: [type, kind, tag, variant, category, role, format, provider, channel, tier, plan, code, level]
why: Each kind is spread over several methods, and a new one means editing them all.
refactoring: Replace Type Code with State/Strategy
patterns: [strategy, state]
leads_to: strategy
introduce: strategy
placement: inline
advice: Give each value of `{field}` an object with these methods, starting with `{label}`.
before: |-
  {method}() { switch ({written}) { … } }
after: |-
  class {variant} { {method}() { … } }
  {method}() { return {written}.{method}(); }
effort: medium
examples:
  match:
    - |
      class Ticket {
        price() {
          switch (this.kind) {
            case 'day':
              return 5;
            case 'week':
              return 20;
          }
        }
        days() {
          if (this.kind === 'day') return 1;
          if (this.kind === 'week') return 7;
        }
        zones() {
          if (this.kind === 'day') return 2;
          if (this.kind === 'week') return 4;
        }
      }
  miss:
    - |
      class Ticket {
        price() {
          switch (this.kind) {
            case 'day':
              return 5;
            case 'week':
              return 20;
          }
        }
      }
