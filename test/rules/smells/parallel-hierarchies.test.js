import { testSmell } from '../../support/rule-tester.js';

const KINDS = ['Taxi', 'Van', 'Bus'];
const tree = (base, kinds) =>
  `class ${base} {}\n${kinds.map((kind) => `class ${kind}${base} extends ${base} {}\n`).join('')}`;

testSmell('parallel-hierarchies', {
  finds: {
    'two trees with the same kinds': [tree('Car', KINDS) + tree('Driver', KINDS), 'TaxiCar 2-2'],
  },
  spares: {
    'two kinds each': tree('Car', KINDS.slice(1)) + tree('Driver', KINDS.slice(1)),
    'other kinds': tree('Car', KINDS) + tree('Driver', ['Taxi', 'Night', 'Learner']),
  },
});
