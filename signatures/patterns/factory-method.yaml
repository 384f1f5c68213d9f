id: factory-method
name: Factory Method
category: creational
difficulty: 2
frequency: high
intent: Leave the choice of which class to create to a subclass, or to one function, so that callers know only the interface.
use_when:
  - The class to create depends on input or configuration.
avoid_when:
  - There is one class with a plain constructor.
benefits:
  - The choice is made in one place.
trade_offs:
  - The subclass form needs a creator for each product.
mistakes:
  - Returning nothing for an unknown kind.
  - Calling the factory method from the base constructor.
related: [strategy, singleton]

threshold: 0.7
names: [factory, creator, create, make]
yields_to: [abstract-factory, state, prototype, flyweight, iterator, builder, interpreter]
forms:
  subclass:
    { overridden-to-create: 0.3, several-products: 0.25, creator-uses-product: 0.25, products-alike: 0.2 }
  simple: { picks-a-class: 0.25, chosen-by-argument: 0.2, only-creates: 0.35, products-alike: 0.2 }

checks:
  unknown-kind-unhandled:
    criterion: correctness
    cost: 3
    issue: '`{name}` has no answer for a kind that it does not know.'
    remedy: Throw an error that names the unknown kind.
  called-from-constructor:
    criterion: correctness
    cost: 3
    issue: The constructor calls `{name}` before a subclass has set its own fields.
    remedy: Create the product on first use.
  silent-base-method:
    criterion: correctness
    cost: 2
    issue: '`{name}` returns nothing when a subclass forgets to override it.'
    remedy: Make it abstract, or throw.
  unrelated-products:
    criterion: open_closed
    cost: 3
    issue: The products of `{name}` share no interface, so callers have to tell them apart.
    remedy: Give them a common interface.
  creator-names-product:
    criterion: open_closed
    cost: 4
    anti_pattern: true
    issue: '`{name}` creates a concrete product directly, bypassing the factory method.'
    remedy: Call the factory method there too.
  edited-for-each-product:
    criterion: open_closed
    cost: 1
    issue: Each new product needs another branch in `{name}`.
    remedy: If products keep coming, look them up in a table.
  long-product-list:
    criterion: open_closed
    cost: 3
    issue: '`{name}` has a branch for each of more than six products.'
    remedy: Look the class up in a table.

examples:
  match:
    - |
      class Csv {
        write() {}
      }
      class Xml {
        write() {}
      }
      function writerFor(format) {
        if (format === 'csv') return new Csv();
        if (format === 'xml') return new Xml();
        throw new Error(`Unknown format: ${format}`);
      }
  miss:
    - |
      class User {}
      function createUser(name) {
        return new User(name);
      }
