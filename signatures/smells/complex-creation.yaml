id: complex-creation
name: Complex creation
category: bloater
severity: medium
fires_on: One of the project's classes, made with more positional arguments or follow-up setters than the threshold.
spares:
  - Wiring that only passes collaborators along.
  - A class that makes its own instances.
threshold: 5
why: The reader cannot tell what each value means, and an object can be used before it is whole.
refactoring: Encapsulate Construction with a Builder or a Creation Method
patterns: [builder, factory-method, abstract-factory]
leads_to: builder
placement: annotation
advice: Give `{name}` an options object, a builder, or a creation method named for this case.
before: |-
  new {name}(a, true, 0, …)
after: |-
  {name}.create({ … })
effort: medium
examples:
  match:
    - |
      class Window {}
      const main = new Window('Shop', 800, 600, true, false, null);
  miss:
    - |
      class Window {}
      const main = new Window({ title: 'Shop', width: 800, height: 600 });
