id: interpreter
name: Interpreter
category: behavioral
difficulty: 4
frequency: low
intent: Give each rule of a small language a class, and evaluate a sentence by walking their tree.
use_when:
  - Users write filters or formulas in a simple grammar.
avoid_when:
  - The grammar is large. Use a parser generator.
benefits:
  - A new rule is a new class.
trade_offs:
  - Many small classes, and slow evaluation.
mistakes:
  - Keeping results in the nodes.
related: [composite, visitor]

threshold: 0.7
names: [interpreter, interpret, expression]
yields_to: [visitor]
forms:
  grammar:
    one-operation-for-all: 0.2
    combines-operands: 0.45
    has-terminals: 0.1
    shares-a-context: 0.25

checks:
  evaluation-changes-the-tree:
    criterion: correctness
    cost: 3
    issue: '`{name}` changes its node, so a second evaluation can differ.'
    remedy: Keep what varies in the context.
  evaluation-changes-the-context:
    criterion: testability
    cost: 2
    issue: '`{name}` writes to the context, so results depend on the order of evaluation.'
    remedy: Return the value instead.
  one-node-for-all-operators:
    criterion: open_closed
    cost: 2
    issue: '`{name}` switches on its operator.'
    remedy: Give each operator a class.

examples:
  match:
    - |
      class Has {
        constructor(word) {
          this.word = word;
        }
        test(text) {
          return text.includes(this.word);
        }
      }
      class Both {
        constructor(a, b) {
          this.a = a;
          this.b = b;
        }
        test(text) {
          return this.a.test(text) && this.b.test(text);
        }
      }
  miss:
    - |
      class Short {
        test(text) {
          return text.length < 5;
        }
      }
      class Loud {
        test(text) {
          return text.endsWith('!');
        }
      }
