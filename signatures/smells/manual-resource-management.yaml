id: manual-resource-management
name: Manual resource management
category: change-preventer
severity: medium
fires_on: Something acquired and released in one function, with no `finally` between a failure and the release; or a guarded pair written in more functions of a file than the threshold.
spares:
  - A release in `finally`, or on both the success and the failure path.
threshold: 2
words:
  acquire:
    [open, openSync, openConnection, connect, getConnection, createConnection, acquire, acquireLock, lock]
  release:
    [close, closeSync, closeConnection, disconnect, end, release, releaseLock, releaseConnection, unlock]
why: A failure in between leaves the resource held.
refactoring: Extract an Acquire-and-Release Wrapper
patterns: [context-manager, template-method, proxy]
placement: inline
advice: Put `{close}` in a `finally`, once, in a function that takes the work as a callback.
stack_advice:
  typescript: Put `{close}` in a `finally`, once, in a function that takes the work as a callback; or declare the resource with `using`.
before: |-
  {open}(…);
  work();
  {close}();
after: |-
  {open}(…);
  try { return work(); } finally { {close}(); }
effort: low
examples:
  match:
    - |
      async function total(pool) {
        const client = await pool.connect();
        const rows = await client.query('select 1');
        client.release();
        return rows;
      }
  miss:
    - |
      async function total(pool) {
        const client = await pool.connect();
        try {
          return await client.query('select 1');
        } finally {
          client.release();
        }
      }
