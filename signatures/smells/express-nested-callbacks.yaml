id: express-nested-callbacks
name: Nested callbacks
category: stack
severity: medium
fires_on: Error-first callbacks nested deeper than the threshold, in an Express package.
spares:
  - Event listeners, `catch` handlers and array methods.
threshold: 2
why: Each level repeats the error check, and one that is missed leaves the request hanging.
refactoring: Replace Callbacks with Async Functions
patterns: [async-pattern]
placement: annotation
advice: Make the handler `async`, and `await` each step, starting with `{call}`. `util.promisify` adapts any that only take a callback.
before: |-
  {call}(…, (error, result) => {
    next(…, (error) => { … });
  });
after: |-
  const result = await {call}(…);
  await next(…);
effort: medium
examples:
  match:
    - |
      // file: package.json
      { "dependencies": { "express": "5" } }
      // file: src/routes.js
      app.get('/bill', (req, res) => {
        findUser(req.id, (err, user) => {
          findOrders(user, (err, orders) => {
            render(orders, (err, page) => res.send(page));
          });
        });
      });
  miss:
    - |
      // file: package.json
      { "dependencies": { "express": "5" } }
      // file: src/routes.js
      app.get('/bill', async (req, res) => {
        res.send(await render(await findOrders(req.id)));
      });
