id: data-clump
name: Data clump
category: bloater
severity: low
fires_on: The same three or more parameters, in more functions than the threshold.
spares:
  - Conventional lists, such as a handler's.
  - Implementations of one operation, callbacks, and the methods of injected classes.
threshold: 2
words:
  conventional:
    [req, res, next, request, response, ctx, context, err, error, callback, cb, done, options, opts]
why: They are one idea without a name, so adding to it means changing every function.
refactoring: Introduce Parameter Object
patterns: []
introduce: parameter-object
placement: annotation
advice: Gather them into one `{type}`, and see whether some of these functions belong on it.
before: |-
  {name}({names})
after: |-
  {name}(details: {type}) // { {names} }
effort: low
examples:
  match:
    - |
      function ship(street, city, zip) {}
      function bill(street, city, zip) {}
      function verify(street, city, zip) {}
  miss:
    - |
      function list(req, res, next) {}
      function add(req, res, next) {}
      function drop(req, res, next) {}
