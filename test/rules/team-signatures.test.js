import { expect, it } from 'vitest';
import { parseConfig } from '../../src/review/config.ts';
import { patternsIn } from '../../src/review/survey.ts';
import { reviewOf, surveyOf } from '../support/code.js';

const CONFIG = `signatures:
  - id: use-case
    name: Use case
    signals:
      - { extends: UseCase, weight: 2 }
      - method: run
      - name: '*UseCase'
  - id: api-hook
    on: function
    threshold: 1
    signals: [{ calls: useQuery }, { path: src/hooks }]
`;
const parse = (text) => parseConfig('patterns.yml', text, async () => 'offline');
const FILES = {
  'src/cases.ts':
    'class Base extends UseCase {}\nclass SignUp extends Base { run() {} }\nclass NamedUseCase { run() {} }',
  'src/hooks/users.ts': 'export const useUsers = () => api.useQuery(); export const useNothing = () => 1;',
  'src/page.ts': 'export const useOther = () => useQuery();',
};

it("finds a team's own patterns by the share of their weight", async () => {
  const found = patternsIn(await surveyOf(FILES, (await parse(CONFIG)).value), {});

  expect(found.map(({ pattern, symbol, confidence }) => [pattern, symbol, confidence])).toEqual([
    ['use-case', 'SignUp', 0.75],
    ['api-hook', 'useUsers', 1],
  ]);
});

it('scores them in a review', async () => {
  const { findings } = await reviewOf(
    {},
    { 'a.ts': FILES['src/cases.ts'] },
    { config: (await parse(CONFIG)).value },
  );

  expect(findings).toMatchObject([
    { rule: 'use-case', placement: 'summary', message: expect.stringContaining('hand-written Use case') },
  ]);
});

it.each([
  ['signatures:\n  - id: observer\n    signals: [{ method: a }]', 2, 'A built-in rule has this id'],
  ["signatures:\n  - id: x\n    signals: [{ name: '*X' }]", 3, 'A name or a path alone is not enough'],
  ['signatures:\n  - id: x\n    signals:\n      - { method: a, calls: b }', 4, 'exactly one of'],
  ['signatures:\n  - id: x\n    signals:\n      - extend: A', 4, 'Did you mean `extends`?'],
])('refuses %j', async (text, line, cause) => {
  expect((await parse(text)).problems).toContainEqual({
    file: 'patterns.yml',
    line,
    message: expect.stringContaining(cause),
  });
});
