id: composite
name: Composite
category: structural
difficulty: 2
frequency: medium
intent: Arrange objects in a tree, and let one object and a whole branch be used alike.
use_when:
  - Parts and wholes nest, as files and folders do.
avoid_when:
  - The structure is flat.
benefits:
  - Clients need no test for what kind of node they have.
trade_offs:
  - The shared interface can become too general.
mistakes:
  - Asking children what they are.
related: [decorator, visitor, iterator]

threshold: 0.7
names: [composite, leaf]
yields_to: [visitor, command, interpreter]
forms:
  tree:
    passes-operation-down: 0.3
    children-are-its-kind: 0.4
    takes-children: 0.3

checks:
  tells-leaves-apart:
    criterion: open_closed
    cost: 4
    anti_pattern: true
    issue: '`{name}` tests what kind each child is.'
    remedy: Put what differs into the shared operation.
  leaves-accept-children:
    criterion: correctness
    cost: 2
    issue: A leaf has `{name}` too, where it does nothing or throws.
    remedy: Declare it on the composite only.
  exposes-children:
    criterion: correctness
    cost: 2
    issue: '`{name}` is handed out, so callers can change the tree unseen.'
    remedy: Return a copy.
  no-way-to-remove:
    criterion: correctness
    cost: 1
    issue: What `{name}` adds cannot be taken out again.
    remedy: Add a way to remove a child, if the tree ever changes.

examples:
  match:
    - |
      interface Item {
        weight(): number;
      }
      class Tin implements Item {
        weight() {
          return 1;
        }
      }
      class Crate implements Item {
        items: Item[] = [];
        add(item: Item) {
          this.items.push(item);
        }
        weight() {
          return this.items.reduce((sum, item) => sum + item.weight(), 0);
        }
      }
  miss:
    - |
      class Tin {
        weight() {
          return 1;
        }
      }
      class Shelf {
        tins: Tin[] = [];
        add(tin: Tin) {
          this.tins.push(tin);
        }
        weight() {
          return this.tins.reduce((sum, tin) => sum + tin.weight(), 0);
        }
      }
