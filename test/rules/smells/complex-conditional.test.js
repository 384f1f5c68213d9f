import { expect, it } from 'vitest';
import { smellsOf } from '../../support/code.js';
import { testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const nest = (branches) =>
  `if (parcel.paid) { for (const leg of parcel.legs) { ${times(branches, (i) => `if (leg.by${i}) send(${i});`).replaceAll('\n', ' ')} } }`;
const NEST = nest(9);

testSmell('complex-conditional', {
  finds: {
    'nested branches': [
      `function route(parcel) {
${NEST}
}`,
      'route 1-3',
    ],
    'a handler, under its own name': [
      `function Page() {
useEffect(() => {
${NEST}
});
}`,
      'Page.useEffect() 2-4',
    ],
    'the body of a loop callback': [
      `function route(all) {
all.forEach((parcel) => {
${NEST}
});
}`,
      'route 1-5',
    ],
  },
  spares: {
    'flat guards': `function check(a) {
${times(15, (i) => `if (a.f${i}) return ${i};`)}
}`,
    defaults: `function read(a) { if (a) { if (a.b) { if (a.c) {
${times(15, (i) => `use(a.f${i} ?? a?.g${i} || 0);`)}
} } } }`,
    markup: {
      'a.tsx': `function Row(a) { if (a) { if (a.b) { if (a.c) { return <p>${times(15, (i) => `{a.f${i} && <b />}`)}</p>; } } } }`,
    },
    'deep but simple code': `function f(a) { if (a) { for (const b of a) { if (b) use(b); } } }`,
  },
});

it('is surer the more branches stand deep', async () => {
  const confidenceOf = async (body) =>
    (await smellsOf(`function route(parcel) { ${body} }`, 'complex-conditional'))[0].confidence;

  expect(await confidenceOf(NEST)).toBe('high');
  expect(await confidenceOf(nest(1) + times(9, (i) => `if (parcel.f${i}) log();`))).toBe('medium');
});
