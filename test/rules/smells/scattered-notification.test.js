import { testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const emitters = (stems) =>
  Object.fromEntries(
    stems.map((stem) => [`${stem}.js`, 'const all = []; function tell() { for (const fn of all) fn(); }']),
  );

testSmell('scattered-notification', {
  finds: {
    'one list, notified from three methods': [
      `class Cart {
${times(3, (i) => `m${i}() { for (const each of this.listeners) each.changed(); }`)}
}`,
      'Cart 1-5',
    ],
    'three files with a loop each': [emitters(['src/a', 'src/b', 'src/c']), 'tell 1-1'],
  },
  spares: {
    'one notify method': `class Cart { tell() { this.listeners.forEach((fn) => fn()); }
${times(3, (i) => `m${i}() { this.tell(); }`)}
}`,
    'loops that collect': `class Cart {
${times(3, (i) => `m${i}() { return this.rules.map((fn) => fn()); }`)}
}`,
    'emitters far apart': emitters(['web/a', 'api/b', 'jobs/c']),
  },
});
