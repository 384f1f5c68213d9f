import { testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const SETTERS = times(6, (i) => `box.setSide${i}(${i});`);

testSmell('complex-creation', {
  finds: {
    'fixed values in a long list': [
      `class Box {}
const make = (w) => new Box(w, 2, 3, true, false, 'red');`,
      'make 2-2',
    ],
    'a run of setters': [
      `class Box {}
function make() {
const box = new Box();
${SETTERS}
}`,
      'make 3-9',
    ],
    "a library's class": [
      `import { Box } from 'boxes';
function make() {
const box = new Box();
${SETTERS}
}`,
      'make 3-9',
    ],
  },
  spares: {
    wiring: `class Shop {}
const make = (a, b, c, d, e, f) => new Shop(a, b, c, d, e, f);`,
    'a class that makes its own': `class Box { static make() { const box = new Box(); ${SETTERS} } }`,
    "the platform's classes": `const day = () => new Date(2020, 1, 1, 0, 0, 0);`,
  },
});
