import { expect, it } from 'vitest';
import { smellsOf } from '../../support/code.js';
import { testSmell } from '../../support/rule-tester.js';

const component = (members) => `@Component({}) class Till {
${members}
}`;

testSmell('angular-manual-subscription', {
  finds: {
    'a copy into a field': [
      component('ngOnInit() { this.cart.items$.subscribe((items) => (this.items = items)); }'),
      'Till.ngOnInit 2-2',
    ],
    'an observer object': [
      component(
        'constructor() { this.cart.items$.subscribe({ next: (items) => { this.items = items; } }); }',
      ),
      'Till.constructor 2-2',
    ],
    'a wrapped chain': [
      component(
        'ngOnInit() {\nthis.cart.items$\n.subscribe(\n(\nitems,\n) => {\nthis.items = items;\n});\n}',
      ),
      'Till.ngOnInit 4-8',
    ],
  },
  spares: {
    'an effect': component('ngOnInit() { this.cart.paid$.subscribe(() => this.router.leave()); }'),
    'an answer to an action': component('save() { this.api.save().subscribe((id) => (this.id = id)); }'),
    'a service':
      '@Injectable() class Till { constructor() { this.cart.items$.subscribe((items) => (this.items = items)); } }',
  },
});

it('is sure only of one that never ends', async () => {
  const confidenceOf = async (pipe) =>
    (
      await smellsOf(
        component(`ngOnInit() { this.items$${pipe}.subscribe((items) => (this.items = items)); }`),
      )
    )[0].confidence;

  expect([await confidenceOf(''), await confidenceOf('.pipe(takeUntilDestroyed())')]).toEqual([
    'high',
    'medium',
  ]);
});
