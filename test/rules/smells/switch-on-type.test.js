import { expect, it } from 'vitest';
import { smellsOf } from '../../support/code.js';
import { testSmell } from '../../support/rule-tester.js';

const KINDS = ['a', 'b', 'c', 'd'];
const arms = (body, kinds = KINDS) => kinds.map((kind) => `case '${kind}': ${body}`).join('\n');
const LOGIC = 'return x.size * 2 + 1;';
const switchOn = (subject, body = LOGIC, rest = '') => `switch (${subject}) {\n${arms(body)}\n${rest}}`;
const union = (kinds) => `type X = ${kinds.map((kind) => `{ kind: '${kind}' }`).join(' | ')};`;

testSmell('switch-on-type', {
  finds: {
    'a switch on a tag': [`function f(x) {\n${switchOn('x.type')}\n}`, 'f 2-7'],
    'a tag taken into a variable': [`function f({ kind: k }) { ${switchOn('k')} }`, 'f 1-6'],
    'an else-if ladder': [
      `function f(x) {\n${KINDS.map((kind) => `if (x.kind === '${kind}') { ${LOGIC} }`).join('\nelse ')}\n}`,
      'f 2-5',
    ],
    'a run of instanceof tests': [
      `function f(x) {\n${[...'ABCD'].map((name) => `if (x instanceof ${name}) ${LOGIC}`).join('\n')}\n}`,
      'f 2-5',
    ],
    'a union that the switch does not cover': [
      `${union([...KINDS, 'e'])} function f(x: X) { ${switchOn('x.kind')} }`,
      'f 1-6',
    ],
  },
  spares: {
    'three branches': `function f(x) { switch (x.type) { ${arms(LOGIC, ['a', 'b', 'c'])} default: throw new Error(); } }`,
    'labels that share one branch': `function f(x) { switch (x.type) { ${arms('')} ${LOGIC} case 'e': ${LOGIC} } }`,
    'repeated tests of the same two kinds': `function f(x) { ${[...'abab'].map((kind, i) => `if (x.kind === '${kind}' && x.size > ${i}) ${LOGIC}`).join(' ')} }`,
    'a map of values': `function f(x) { ${switchOn('x.type', "label = t('name'); break;")} }`,
    'a choice of class': `function f(x) { ${switchOn('x.type', 'return new Thing(x);')} }`,
    'a switch on something else': `function f(x) { ${switchOn('x.key')} }`,
    typeof: `function f(type) { ${switchOn('typeof type')} }`,
    "the platform's classes": `function f(x) { ${['Date', 'Map', 'Set', 'Blob'].map((name) => `if (x instanceof ${name}) ${LOGIC}`).join(' ')} }`,
    'a reducer': `function todos(state, event) { ${switchOn('event.type')} }`,
    'an inline reducer': `function C() { useReducer((s, e) => { ${switchOn('e.type', 'return { ...s, n: s.n + 1 };')} }); }`,
    'a check for never': `function f(x) { ${switchOn('x.type', LOGIC, 'default: return x satisfies never;')} }`,
    'a union that it covers': `${union(KINDS)} function f(x: X) { ${switchOn('x.kind')} }`,
    'a covered union of interfaces in another file': {
      'x.ts': `${KINDS.map((kind) => `interface T${kind} { kind: '${kind}' }`).join('\n')} export type X = Ta | Tb | Tc | Td;`,
      'f.ts': `import type { X } from './x'; function f(x: X) { ${switchOn('x.kind')} }`,
    },
  },
});

it('is less sure of a switch that only hands over', async () => {
  const smells = await smellsOf(
    `function f(x) { ${switchOn('x.type')} } function g(x) { ${switchOn('x.type', 'return handle(x);')} }`,
  );

  expect(smells.map(({ confidence }) => confidence)).toEqual(['high', 'medium']);
});
