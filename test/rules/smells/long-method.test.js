import { expect, it } from 'vitest';
import { smellsOf } from '../../support/code.js';
import { testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const steps = (amount) => times(amount, (i) => `step(${i});`);

testSmell('long-method', {
  finds: {
    '61 steps': [
      `function run() {
${steps(61)}
}`,
      'run 1-63',
    ],
    'a handler, under its own name': [
      `function Page() {
const save = useCallback(() => {
${steps(61)}
});
}`,
      'Page.save 2-64',
    ],
  },
  spares: {
    '60 steps': `function run() {
${steps(60)}
}`,
    data: `function rows() {
${steps(35)}
return [
${times(80, (i) => `${i},`)}
];
}`,
    markup: {
      'a.tsx': `function Page() {
${steps(35)}
return <p>
${times(80, () => '<b>{t(1)}</b>')}
</p>; }`,
    },
    'small handlers, however many': `function Page() {
${times(20, (i) => `const on${i} = () => {\n${steps(5)}\n};`)}
}`,
    'one large switch': `function pick(a) { switch (a) {
${times(70, (i) => `case ${i}: return step(${i});`)}
} }`,
    'a migration': `exports.up = function () {
${steps(70)}
};`,
  },
});

it('quotes its largest parts as they are written', async () => {
  const [{ message }] = await smellsOf(
    `function run(a) {\nif (a.paid &&\n  a.kind === 'gift') {\n${steps(40)}\n}\nfor (const b of a.lines) {\n${steps(30)}\n}\n}`,
    'long-method',
  );

  expect(message).toContain("begin `if (a.paid && a.kind === 'gift')` and `for (… of a.lines)`.");
});
