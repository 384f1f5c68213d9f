id: long-method
name: Long method
category: bloater
severity: medium
fires_on: A function with more lines of logic than the threshold, in steps that could be separated. A line of logic is one on which a statement begins.
spares:
  - Markup, data, comments and closing brackets.
  - Handlers that a component or a function only sets up.
  - One large `switch`, and migrations.
threshold: 60
limits:
  # It earns a comment from this multiple of the threshold.
  sure_factor: 1.5
  # With fewer top-level statements and under two large ones, there is no seam to split at.
  steps: 6
why: Nobody can hold this much in mind at once, and none of its parts can be tested alone.
refactoring: Compose Method
patterns: [template-method]
placement: inline
advice: Move each step into a function named for what it does, starting with {first}, so that `{name}` reads as a list of steps.
stack_advice:
  react: Move each step of `{name}` into a function or a custom hook, starting with {first}.
before: |-
  {name}() {
    {part} { … }
    …
  }
after: |-
  {name}() {
    firstStep(…); // was {part}
    …
  }
effort: medium
examples:
  match:
    - |
      function closeBooks(ledger) {
        post(ledger, 1);
        post(ledger, 2);
        post(ledger, 3);
        post(ledger, 4);
        post(ledger, 5);
        post(ledger, 6);
        post(ledger, 7);
        post(ledger, 8);
        post(ledger, 9);
        post(ledger, 10);
        post(ledger, 11);
        post(ledger, 12);
        post(ledger, 13);
        post(ledger, 14);
        post(ledger, 15);
        post(ledger, 16);
        post(ledger, 17);
        post(ledger, 18);
        post(ledger, 19);
        post(ledger, 20);
        post(ledger, 21);
        post(ledger, 22);
        post(ledger, 23);
        post(ledger, 24);
        post(ledger, 25);
        post(ledger, 26);
        post(ledger, 27);
        post(ledger, 28);
        post(ledger, 29);
        post(ledger, 30);
        post(ledger, 31);
        post(ledger, 32);
        post(ledger, 33);
        post(ledger, 34);
        post(ledger, 35);
        post(ledger, 36);
        post(ledger, 37);
        post(ledger, 38);
        post(ledger, 39);
        post(ledger, 40);
        post(ledger, 41);
        post(ledger, 42);
        post(ledger, 43);
        post(ledger, 44);
        post(ledger, 45);
        post(ledger, 46);
        post(ledger, 47);
        post(ledger, 48);
        post(ledger, 49);
        post(ledger, 50);
        post(ledger, 51);
        post(ledger, 52);
        post(ledger, 53);
        post(ledger, 54);
        post(ledger, 55);
        post(ledger, 56);
        post(ledger, 57);
        post(ledger, 58);
        post(ledger, 59);
        post(ledger, 60);
        post(ledger, 61);
      }
  miss:
    - |
      function closeBooks(ledger) {
        postIncome(ledger);
        postCosts(ledger);
      }
