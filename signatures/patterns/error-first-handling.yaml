id: error-first-handling
name: Error-first handling
category: coding
difficulty: 1
frequency: high
intent: Take the error as the first argument, and deal with it before anything else.
use_when:
  - An API reports through callbacks.
avoid_when:
  - A promise is available.
benefits:
  - The failure cannot be overlooked.
trade_offs:
  - Callbacks nest.
mistakes:
  - Going on after the error has been handled.
related: [async-pattern]

threshold: 0.7
everyday: true
names: []
forms:
  file:
    error-comes-first: 0.35
    checked-before-anything: 0.35
    repeated: 0.3

examples:
  match:
    - |
      read(path, (error, text) => {
        if (error) return report(error);
        show(text);
      });
  miss:
    - |
      read(path, (text) => {
        if (text) show(text);
      });
