import { testSmell } from '../../support/rule-tester.js';

const sum = (of) => ['net', 'tax', 'tip', 'post'].map((name) => `${of}.${name}`).join(' + ');

testSmell('feature-envy', {
  finds: {
    "a parameter's data": [
      `class Till {
fee(order) { return ${sum('order')}; }
}`,
      'Till.fee 2-2',
    ],
    "a field's data": [
      `class Order {}
class Till {
order = new Order(); constructor() { this.order = new Order(); }
fee() { return ${sum('this.order')}; }
}`,
      'Till.fee 4-4',
    ],
  },
  spares: {
    'a mapper': `class Till { view(order) { return { a: order.a, b: order.b, c: order.c, d: order.d }; } }`,
    options: `class Till { fee(options) { return ${sum('options')}; } }`,
    'as much of its own': `class Till { fee(order) { return ${sum('order')} + ${sum('this')}; } }`,
    'a service': `@Injectable() class Till { fee(order) { return ${sum('order')}; } }`,
  },
});
