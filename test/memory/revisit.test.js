import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ConditionError, termsOf } from '../../src/memory/revisit/condition.ts';
import { evaluateCondition } from '../../src/memory/revisit/evaluate.ts';
import { parseCondition } from '../../src/memory/revisit/parse.ts';
import { printCondition } from '../../src/memory/revisit/print.ts';
import { countPeople } from '../../src/memory/team-facts.ts';
import { SEEDED } from '../support/code.js';

function resultOf(condition, { facts = {}, today = '2026-06-01', decided } = {}) {
  const known = new Map(
    Object.entries(facts).map(([name, value]) => [
      name,
      { value: String(value), source: 'reported', date: today },
    ]),
  );
  return evaluateCondition(parseCondition(condition), { facts: known, today, decided }).result;
}

it.each([
  ['team > 10 engineers OR > 10k concurrent users', 'met', { facts: { team: 11 } }],
  ['team > 10 engineers OR > 10k concurrent users', 'unknown', { facts: { team: 10 } }],
  [
    'team > 10 engineers OR > 10k concurrent users',
    'not_met',
    { facts: { team: 6, concurrent_users: 10000 } },
  ],
  ['team > 10 engineers OR > 10k concurrent users', 'met', { facts: { concurrent_users: 12000 } }],
  ['team > 10 engineers OR > 10k concurrent users', 'unknown', {}],
  ['Team > 10 and loc > 200k', 'not_met', { facts: { team: 4 } }],
  ['team > 10 AND loc > 200k', 'unknown', { facts: { team: 12 } }],
  ['team > 10 OR loc > 200k AND files > 2000', 'met', { facts: { team: 11, loc: 1, files: 1 } }],
  ['(team > 10 OR loc > 200k) AND files > 2000', 'not_met', { facts: { team: 11, loc: 1, files: 1 } }],
  ['NOT team > 10', 'unknown', {}],
  ['more than 10 engineers', 'met', { facts: { team: 11 } }],
  ['at least 10 developers', 'met', { facts: { team: 10 } }],
  ['team ≥ 10', 'met', { facts: { team: 10 } }],
  ['concurrent users > 10,000', 'not_met', { facts: { concurrent_users: 9000 } }],
  ['> 1.5M monthly requests', 'met', { facts: { monthly_requests: 1600000 } }],
  ['p95 latency above 200ms', 'met', { facts: { p95_latency: '0.3s' } }],
  ['react >= 19', 'met', { facts: { 'package:react': '19.1.0' } }],
  ['react >= 19', 'not_met', { facts: { 'package:react': '18.3.1' } }],
  ['typescript >= 5.10', 'not_met', { facts: { 'package:typescript': '5.9.2' } }],
  ['after 2027-03', 'not_met', { today: '2027-02-28' }],
  ['after 2027-03', 'met', { today: '2027-03-01' }],
  ['after March 2027', 'met', { today: '2027-03-15' }],
  ['2027-03-15', 'met', { today: '2027-03-15' }],
  ['Q3 2027', 'not_met', { today: '2027-06-30' }],
  ['in 6 months', 'met', { today: '2026-05-01', decided: '2025-11' }],
  ['in 6 months', 'not_met', { today: '2026-04-30', decided: '2025-11' }],
  ['acme/backend#12 closed', 'met', { facts: { 'issue:acme/backend#12': 'closed' } }],
  ['the vendor ships a Linux client', 'unknown', {}],
  ['the vendor ships a Linux client OR team > 10', 'met', { facts: { team: 11 } }],
  ['When the team grows past 10.', 'met', { facts: { team: 11 } }],
  ['we have 10 or more engineers', 'met', { facts: { team: 10 } }],
  ['10+ devs', 'not_met', { facts: { team: 9 } }],
  ['team size is greater than ten', 'met', { facts: { team: 11 } }],
  ['team>10&&loc<1m', 'met', { facts: { team: 11, loc: '900k' } }],
  ['10 < team', 'met', { facts: { team: 11 } }],
  ['team > 10 (it is 6 now)', 'not_met', { facts: { team: 6 } }],
  ['not (team > 10 or files > 5)', 'met', { facts: { team: 1, files: 1 } }],
  ['error rate below 0.5%', 'met', { facts: { error_rate: '0.2%' } }],
  ['bundle size > 1 MB', 'not_met', { facts: { bundle_size: '900kb' } }],
  ['bundle size > 1 MB', 'unknown', { facts: { bundle_size: '3s' } }],
  ['plan = enterprise', 'met', { facts: { plan: 'Enterprise' } }],
  ['@angular/core > 17', 'not_met', { facts: { 'package:@angular/core': '^17.3.0' } }],
  ['after 15th March 2027', 'not_met', { today: '2027-03-14' }],
  ['after March 15, 2027', 'met', { today: '2027-03-15' }],
  ['after 25/04/2027', 'met', { today: '2027-04-25' }],
  ['before 2027', 'met', {}],
  ['in a year', 'met', { decided: '2024-02-29', today: '2025-02-28' }],
  ['in 6 months', 'unknown', {}],
  ['after the migration is over', 'unknown', {}],
])('%s is %s given %j', (condition, expected, circumstances) => {
  expect(resultOf(condition, circumstances)).toBe(expected);
});

it.each([
  ['after 03/04/2027', /character 1 .*either way round/],
  ['after 2027-13-01', /there is no month 13/],
  ['team > 10 OR after 2027-02-30', /character 14 .*no day 30/],
  ['after Marhc 2027', /did you mean `march`/],
  ['after March', /year is missing/],
  ['Q5 2027', /no quarter 5/],
  ['team >', /needs a value/],
  ['team > 1O', /is not a number/],
  ['users > 10,5', /is not a number/],
  ['> 10', /does not say what is measured/],
  ['team > 10 loc > 5', /join two comparisons/],
  ['(team > 10', /character 1 .*never closed/],
  ['team > 10)', /character 10 .*never opened/],
  ['team > 10 OR', /missing at the end/],
  ['', /missing at the end/],
  [`${'('.repeat(21)}team > 1${')'.repeat(21)}`, /limit of 20 levels/],
  ['x'.repeat(2001), /limit of 2000 characters/],
])('%.40s is refused with its place and cause', (condition, message) => {
  expect(() => parseCondition(condition)).toThrow(message);
});

it('keeps prose whole', () => {
  const prose = 'the vendor (Acme) ships Linux and Windows clients';

  expect(termsOf(parseCondition(`${prose} OR team > 3`)).map(({ text }) => text)).toEqual([
    prose,
    'team > 3',
  ]);
});

it('gives a result or a ConditionError for any text', () => {
  const word = fc.oneof(
    fc.constantFrom(
      ...'team > >= ( ) AND or NOT 10 10k in after months March 2027 Q3 a/b#1 closed 1.2.3 + ='.split(' '),
    ),
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  fc.assert(
    fc.property(fc.array(word, { maxLength: 10 }), (words) => {
      let outcome;
      try {
        outcome = resultOf(words.join(' '), { facts: { team: 5 }, decided: '2025-01' });
      } catch (error) {
        outcome = error instanceof ConditionError ? 'error' : error;
      }
      expect(['met', 'not_met', 'unknown', 'error']).toContain(outcome);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

it('counts a person once across addresses, and no bots', () => {
  const authors = [
    { name: 'One', email: 'one@example.com' },
    { name: 'one', email: 'one@example.org' },
    { name: 'O.', email: 'one@example.org', login: 'uno' },
    { name: 'Abbot', email: 'abbot@example.com' },
    { name: 'updater[bot]', email: 'updater@example.com' },
  ];

  expect(countPeople(authors)).toBe(2);
});

it('prints a condition that parses to the same tree', () => {
  const term = fc.constantFrom(
    'team > 10 engineers',
    '10 or more engineers',
    '> 10k users',
    'after March 2027',
    'in 6 months',
    'a/b#1 closed',
    'it ships (at last)',
    'Linux and Windows are done',
  );
  const { text } = fc.letrec((tie) => ({
    text: fc.oneof(
      { maxDepth: 4 },
      term,
      tie('text').map((inner) => `not ${inner}`),
      tie('text').map((inner) => `(${inner})`),
      fc
        .tuple(tie('text'), fc.constantFrom('AND', 'OR', '&&', '||', 'and', 'or'), tie('text'))
        .map((parts) => parts.join(' ')),
    ),
  }));
  fc.assert(
    fc.property(text, (written) => {
      expect(parseCondition(printCondition(parseCondition(written)))).toEqual(parseCondition(written));
    }),
    SEEDED,
  );
});
