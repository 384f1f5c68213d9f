import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { overallOf } from '../../src/rules/evaluation/evaluate.ts';
import { PATTERN_RULES } from '../../src/rules/patterns/index.ts';
import { signatures } from '../../src/rules/signatures.ts';
import { SMELL_RULES } from '../../src/rules/smells/index.ts';
import { patternsOf, smellsOf } from '../support/code.js';

describe.each([
  ['patterns', PATTERN_RULES, patternsOf],
  ['smells', SMELL_RULES, smellsOf],
])('%s', (kind, rules, find) => {
  const entries = [...signatures()[kind]];

  it('each have a signature, a rule and a test', () => {
    expect(entries.map(([id]) => id).sort()).toEqual(Object.keys(rules).sort());
    expect(entries.filter(([id]) => !existsSync(new URL(`${kind}/${id}.test.js`, import.meta.url)))).toEqual(
      [],
    );
  });

  it.each(entries)('the examples of %s behave as shown', async (id, { examples }) => {
    for (const code of examples.match) expect(await find(code, id)).toHaveLength(1);
    for (const code of examples.miss) expect(await find(code, id)).toEqual([]);
  });
});

describe('evaluation', () => {
  const counter = (extra = '', comment = '') => `${comment}
    class Feed { all = new Set(); ${comment} on(fn) { this.all.add(fn); } ${comment} fire(x) { ${extra} this.all.forEach((fn) => fn(x)); } }`;
  const checksOf = async (code) =>
    (await patternsOf(code))[0].evaluation.deductions.map(({ check }) => check);

  it('gives the mean of the five criteria', () => {
    expect(
      overallOf({
        correctness: 8,
        testability: 4,
        single_responsibility: 9,
        open_closed: 7,
        documentation: 6,
      }),
    ).toBe(6.8);
  });

  it('accounts for every lost point', async () => {
    const [{ evaluation }] = await patternsOf(counter('log(process.env.KEY);'));
    const lost = Object.values(evaluation.scores).reduce((sum, score) => sum + 10 - score, 0);

    expect(evaluation.deductions.reduce((sum, { cost }) => sum + cost, 0)).toBe(lost);
    for (const { issue, remedy } of evaluation.deductions) expect(issue + remedy).not.toMatch(/[{}]/);
  });

  it.each([
    ['undocumented', counter('', '\n// eslint-disable-next-line\n')],
    ['undocumented-operation', counter()],
    ['reads-globals', counter('log(process.env.KEY);')],
    ['tangled-operation', counter('if (x > 1) x--;'.repeat(11))],
    [
      'many-responsibilities',
      counter().replace('on(', `${[...'abcdefghijk'].map((name) => `${name}() {}`).join(' ')} on(`),
    ],
  ])('applies %s to any pattern', async (check, code) => {
    expect(await checksOf(code)).toContain(check);
    expect(await checksOf(counter('', '\n/** Tells of news. */\n'))).not.toContain(check);
  });

  it('lowers the confidence of a flawed instance, and still reports it', async () => {
    const [instance] = await patternsOf(
      'class Hub { static it; static get() { return (Hub.it ??= new Hub()); } }',
    );

    expect(instance).toMatchObject({ confidence: 0.5, adjustments: [{ delta: -0.3 }] });
  });
});
