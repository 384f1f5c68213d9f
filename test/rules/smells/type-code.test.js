import { testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const switches = (amount, subject, keyword) =>
  times(
    amount,
    (i) => `${keyword}m${i}() { switch (${subject}) { case 'a': return 1; case 'b': return 2; } }`,
  );

testSmell('type-code', {
  finds: {
    'a field': [
      `class Ticket {
${switches(3, 'this.kind', '')}
}`,
      'Ticket 1-5',
    ],
    'a variable of a closure': [
      `function ticket(kind) {
${switches(3, 'kind', 'function ')}
}`,
      'ticket 1-5',
    ],
  },
  spares: {
    'two methods': `class Ticket {
${switches(2, 'this.kind', '')}
}`,
    'a field that is no tag': `class Ticket {
${switches(3, 'this.day', '')}
}`,
    "another object's tag": `class Ticket {
${switches(3, 'this.zone.kind', '')}
}`,
  },
});
