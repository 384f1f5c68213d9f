import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `class Mail {}
class Draft {
  mail = new Mail();
  to(address) { this.mail.to = address; return this; }
  about(topic) { this.mail.topic = topic; return this; }
  done() { if (!this.mail.to) throw new Error('No address'); const { mail } = this; this.mail = new Mail(); return mail; }
}`;

testPattern('builder', {
  sound,
  finds: {
    'a draft that its steps fill in': [sound, 'Draft'],
    'steps without chaining': [
      `class Car { fit(part) {} }
class Line { constructor() { this.car = new Car(); } wheels() { this.car.fit(4); } doors() { this.car.fit(2); } take() { return this.car; } }`,
      'Line',
    ],
    'a closure': [
      'function query() { const parts = {}; return { from(t) { parts.from = t; return this; }, limit(n) { parts.limit = n; return this; }, done() { return { ...parts }; } }; }',
      'query',
    ],
    'immutable steps': [
      `class Rule {}
class Plan { constructor(a, b) { this.a = a; this.b = b; } withA(a) { return new Plan(a, this.b); } withB(b) { return new Plan(this.a, b); } done() { return new Rule(this.a, this.b); } }`,
      'Plan',
    ],
  },
  misses: {
    'chained setters with no product':
      'class Pen { colour(c) { this.c = c; return this; } width(w) { this.w = w; return this; } }',
    'setters and a summary':
      'class Form { setA(a) { this.a = a; } setB(b) { this.b = b; } toJSON() { return { a: this.a, b: this.b }; } }',
  },
  flaws: {
    'never-validates': ['correctness', edit(sound, "if (!this.mail.to) throw new Error('No address');", '')],
    'hands-out-its-draft': ['correctness', edit(sound, 'this.mail = new Mail(); return', 'return')],
  },
});
