id: conditional-embellishment
name: Conditional embellishment
category: bloater
severity: low
fires_on: One result that is wrapped once for each of more flags than the threshold.
spares:
  - Appending to a value, and refining a query.
threshold: 2
why: Every new extra is another flag here, and their order is fixed for all callers.
refactoring: Move Embellishment to Decorator
patterns: [decorator]
leads_to: decorator
placement: annotation
advice: Make each extra a function from `{result}` to `{result}`, and let the caller pass those that it wants.
before: |-
  if ({flag}) {result} = wrap({result});
after: |-
  return extras.reduce((value, extra) => extra(value), {result});
effort: low
examples:
  match:
    - |
      function pack(data, options) {
        let body = data;
        if (options.sign) body = sign(body);
        if (options.zip) body = zip(body);
        if (options.encrypt) body = encrypt(body);
        return body;
      }
  miss:
    - |
      function find(query, options) {
        if (options.a) query = query.where('a');
        if (options.b) query = query.where('b');
        if (options.c) query = query.where('c');
        return query;
      }
