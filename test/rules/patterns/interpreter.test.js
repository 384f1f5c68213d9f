import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Term { value(scope): number }
class Name implements Term { constructor(private id: string) {} value(scope) { return scope[this.id]; } }
class Sum implements Term {
  constructor(private a: Term, private b: Term) {}
  value(scope) { return this.a.value(scope) + this.b.value(scope); }
}`;

testPattern('interpreter', {
  sound,
  finds: {
    'a tree of terms': [sound, 'Term'],
    closures: [
      `const number = (n) => ({ value: () => n });
const sum = (a, b) => ({ value: () => a.value() + b.value() });`,
      'number',
    ],
    'a tree that writes to its context': [
      `class Stitch { work(row) { row.add(); } }
class Then { constructor(a, b) { this.a = a; this.b = b; } work(row) { this.a.work(row); this.b.work(row); } }`,
      'Stitch',
    ],
  },
  misses: {
    'a class that adds up parts of its own': `class Fee { sum(n) { return n; } }
class Bill { constructor() { this.a = new Fee(); this.b = new Fee(); } sum(n) { return this.a.sum(n) + this.b.sum(n); } }`,
    'a binary tree':
      'class Tree { constructor(left, right) { this.left = left; this.right = right; } size() { return this.left.size() + this.right.size(); } }',
  },
  flaws: {
    'evaluation-changes-the-tree': [
      'correctness',
      edit(sound, 'return scope[', 'this.last = 1; return scope['),
    ],
    'evaluation-changes-the-context': [
      'testability',
      edit(sound, 'return scope[', 'scope.last = 1; return scope['),
    ],
    'one-node-for-all-operators': [
      'open_closed',
      edit(
        sound,
        'return this.a.value(scope) + this.b.value(scope);',
        "switch (this.sign) { case '+': return this.a.value(scope) + this.b.value(scope); case '-': return 0; }",
      ),
    ],
  },
});
