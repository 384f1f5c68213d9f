id: feature-envy
name: Feature envy
category: coupler
severity: medium
fires_on: A method that uses more members of one argument than the threshold, and over twice as many as of its own object.
spares:
  - Mappers, and methods that an interface or a framework asks for.
  - Options, events and requests.
threshold: 3
words:
  carriers:
    [
      options,
      opts,
      config,
      props,
      params,
      args,
      input,
      event,
      e,
      ev,
      req,
      request,
      res,
      response,
      ctx,
      context,
    ]
why: It has to change whenever that other type does, so it probably belongs there.
refactoring: Move Function
patterns: [visitor]
placement: annotation
advice: Move `{method}` to {home}, and call it on `{other}`.
before: |-
  this.{method}({other})
after: |-
  {other}.{method}()
effort: low
examples:
  match:
    - |
      class Printer {
        total(order) {
          return order.price * order.quantity - order.discount + order.shipping;
        }
      }
  miss:
    - |
      class Mapper {
        view(order) {
          return { a: order.price, b: order.quantity, c: order.discount, d: order.shipping };
        }
      }
