import { expect, it } from 'vitest';
import { smellsOf } from '../../support/code.js';
import { testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const methods = (amount) => times(amount, (i) => `m${i}() {}`);
const longMethod = (name) => `${name}() {\n${times(160, (i) => `step(${i});`)}\n}`;

testSmell('large-class', {
  finds: {
    '21 methods': [`class A {\n${methods(21)}\n}`, 'A 1-23'],
    'methods written as arrow functions': [
      `class A {\n${times(21, (i) => `m${i} = () => {};`)}\n}`,
      'A 1-23',
    ],
    'over 300 lines': [`class A {\n${longMethod('a')}\n${longMethod('b')}\n}`, 'A 1-326'],
    'a prototype': [
      { 'a.js': `function A() {}\n${times(21, (i) => `A.prototype.m${i} = function () {};`)}` },
      'A 1-22',
    ],
  },
  spares: {
    '20 methods, a constructor and accessors': `class A { constructor() {} get x() {} set x(v) {}\n${methods(20)} }`,
    'comments and blank lines': `class A { m() {\n${times(200, () => '// Note\n')}\n} }`,
    'a record of fields': `class A {\n${times(400, (i) => `f${i}: string;`)}\n}`,
    'a table of data': `class A { rows() { return [\n${times(400, (i) => `${i},`)}\n]; } }`,
    JSX: {
      'a.tsx': `class A { render() {\n${times(40, (i) => `step(${i});`)}\nreturn <p>\n${times(300, () => '<br />')}\n</p>; } }`,
    },
    'a migration': `class A {\n${longMethod('up')}\n${longMethod('down')}\n}`,
  },
});

it('names the methods that could leave together', async () => {
  const [smell] = await smellsOf(
    `class Shop {\n${methods(18)}\n${['pay', 'refund', 'bill'].map((name) => `${name}() { this.gateway.go(); }`).join('\n')} }`,
  );

  expect(smell.advice).toBe(
    '`pay`, `refund` and `bill` revolve around `gateway`: move them out with it, into a class of its own.',
  );
});

it('falls back on what their names share, and is unsure when nothing ties any together', async () => {
  const smellWith = async (names) =>
    (await smellsOf(`class Shop {\n${methods(18)}\n${names.map((name) => `${name}() {}`).join('\n')} }`))[0];

  expect((await smellWith(['addCoupon', 'dropCoupon', 'checkCouponCode'])).advice).toContain(
    'are all about `coupon`',
  );
  expect((await smellWith(['pay', 'ship', 'bill'])).confidence).toBe('medium');
});
