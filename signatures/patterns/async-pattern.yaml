id: async-pattern
name: Async and await
category: coding
difficulty: 2
frequency: high
intent: Write steps that wait as straight-line code.
use_when:
  - Work waits for input or output.
avoid_when:
  - Nothing waits.
benefits:
  - Errors travel through `try` and `catch`.
trade_offs:
  - Steps that could overlap run in turn unless told otherwise.
mistakes:
  - Awaiting in a loop what could run together.
related: [error-first-handling]

threshold: 0.7
everyday: true
names: []
forms:
  file:
    awaits: 0.55
    handles-failure: 0.15
    runs-together: 0.15
    repeated: 0.15

examples:
  match:
    - |
      async function load(ids) {
        return await Promise.all(ids.map(fetchUser));
      }
  miss:
    - |
      function load(ids) {
        return ids.map(readUser);
      }
