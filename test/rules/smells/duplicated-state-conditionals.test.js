import { testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const tests = (subject, keyword) => times(3, (i) => `${keyword}m${i}() { if (${subject} === 'open') go(); }`);

testSmell('duplicated-state-conditionals', {
  finds: {
    'a field': [
      `class Door {
${tests('this.state', '')}
}`,
      'Door 1-5',
    ],
    'a variable of a closure': [
      `function door() {
let state;
const shut = () => (state = 'shut');
${tests('state', 'function ')}
}`,
      'door 1-7',
    ],
  },
  spares: {
    "another object's state": `class Door {
${tests('this.lock.state', '')}
}`,
    'a value that never changes': `function door(mode) {
${tests('mode', 'function ')}
}`,
    'checks for null': `class Door {
${times(3, (i) => `m${i}() { if (this.state === null) go(); }`)}
}`,
  },
});
