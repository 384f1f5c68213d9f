import { expect, it } from 'vitest';
import { smellsOf } from '../../support/code.js';
import { edit, testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const IMPORT = "import { load, check, save, done } from './steps'; class Sync {}\n";
const steps = (i) => `load(); check(); parse${i}(); save(); done();`;
const siblings = (amount) =>
  IMPORT + times(amount, (i) => `class Sync${i} extends Sync { run() { ${steps(i)} } }`);

testSmell('duplicated-algorithm', {
  finds: {
    'one method in sibling classes': [siblings(3), 'Sync0.run 2-2'],
    'functions side by side': [IMPORT + times(3, (i) => `function sync${i}() { ${steps(i)} }`), 'sync0 2-2'],
  },
  spares: {
    'two copies': siblings(2),
    'another order': edit(siblings(3), steps(2), 'done(); save(); check(); load();'),
    'the protocol of what is handed in': times(
      3,
      (i) => `function draw${i}(canvas) { canvas.save(); canvas.move(); canvas.fill(); canvas.restore(); }`,
    ),
  },
});

it('does not press the house style of many plug-ins on one more', async () => {
  const confidenceOf = async (amount) =>
    (await smellsOf(siblings(amount), 'duplicated-algorithm'))[0].confidence;

  expect([await confidenceOf(3), await confidenceOf(12)]).toEqual(['high', 'medium']);
});
