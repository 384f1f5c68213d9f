import { testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const till = (body) => `class Till {
constructor(plan) { this.plan = plan; }
${times(3, (i) => `m${i}() { ${body} }`)}
}`;

testSmell('repeated-null-checks', {
  finds: {
    'a collaborator with a default': [till('return this.plan ? this.plan.fee() : 0;'), 'Till 1-6'],
    'guards without one': [till('if (this.plan !== null) this.plan.use();'), 'Till 1-6'],
  },
  spares: {
    'optional chaining': till('return this.plan?.fee() ?? 0;'),
    'checks that throw': till('if (!this.plan) throw new Error(); this.plan.use();'),
    'what it makes on first use': till('if (!this.plan) this.plan = new Plan(); this.plan.use();'),
  },
});
