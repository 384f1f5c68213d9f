id: switch-on-type
name: Switch on type
category: oo-abuser
severity: medium
fires_on: A `switch` or run of `if`s on a type tag or `instanceof`, with logic in more branches than the threshold.
spares:
  - Reducers.
  - Exhaustive switches over a discriminated union.
  - Switches that only map values, or only pick a class.
  - Tests of `typeof`, and of the platform's own classes.
threshold: 3
words:
  # The last word of a name that holds a type tag.
  tags: [type, kind, typename, tag, variant, category, role, format, provider, channel, method, tier, plan]
why: Every new kind means finding and editing this branching, and nothing tells you when a case is missing.
refactoring: Replace Conditional with Polymorphism
patterns: [strategy, factory-method]
leads_to: strategy
introduce: strategy
placement: annotation
advice: Give each kind its own function or method, starting with `{label}`, and pick it by `{subject}` from one table.
stack_advice:
  typescript: Give each kind its own function, starting with `{label}`, in a `Record` keyed by `{subject}`, so that a missing kind fails to compile.
  react: Give each kind its own function or component, starting with `{label}`, and pick it by `{subject}` from one table.
  vue: Give each kind its own function or component, starting with `{label}`, and pick it by `{subject}` from one table.
  nestjs: Give each kind its own provider, starting with `{label}`, and inject them as a map keyed by `{subject}`.
before: |-
  switch ({subject}) { case '{label}': … }
after: |-
  const handlers = { '{label}': (…) => …, … };
  handlers[{subject}](…);
stack_after:
  typescript: |-
    const handlers: Record<Kind, Handler> = { '{label}': (…) => …, … };
    handlers[{subject}](…);
  react: |-
    const views = { '{label}': (props) => …, … };
    const View = views[{subject}];
effort: medium
examples:
  match:
    - |
      function fee(account) {
        switch (account.type) {
          case 'basic':
            return account.transfers * 0.5;
          case 'student':
            return Math.max(0, account.transfers - 20) * 0.2;
          case 'business':
            return 12 + account.cards.length * 3;
          case 'savings':
            return account.withdrawals * 2;
        }
      }
  miss:
    - |
      function icon(account) {
        switch (account.type) {
          case 'basic':
            return 'wallet';
          case 'student':
            return 'cap';
          case 'business':
            return 'case';
          case 'savings':
            return 'pig';
        }
      }
