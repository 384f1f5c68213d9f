import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isAdrPath } from '../../../src/memory/adr/paths.ts';
import { readAdrs } from '../../../src/memory/adr/read-adrs.ts';
import { checkDecision } from '../../../src/memory/decisions-file.ts';
import { SEEDED } from '../../support/code.js';

const read = (...texts) => readAdrs(new Map(texts.map((text, at) => [`adr/000${at + 1}-a.md`, text])));
const adr = (decision, more = '', { title = 'Tooling', status = 'Accepted' } = {}) =>
  `# 1. ${title}\n\n## Status\n\n${status}\n\n## Decision\n\n${decision}\n\n${more}`;
const BAN = 'Do not use `ramda`.';

it.each([
  ['docs/adr/0001-a.md', true],
  ['web/architecture/decisions/b.rst', true],
  ['Decision-Records/c.mdx', true],
  ['docs/adr/0004-how-we-test.md', true],
  ['docs/adr/0005-email-template.md', true],
  ['test/kept/why.md', true],
  ['docs/adr/README.md', false],
  ['docs/adr/adr000-template.md', false],
  ['docs/adr/NNNN-template.md', false],
  ['docs/adr/chart.png', false],
  ['test/fixtures/adr/0001-a.md', false],
  ['node_modules/a/adr/0001-a.md', false],
])('%s is a record: %s', (path, expected) => {
  expect(isAdrPath(path, ['test/kept'])).toBe(expected);
});

it.each([
  ['---\nstatus: superceded by ADR-9\n---\n# A\nText.', 'superseded'],
  ['# A\n\n* Status: Active\n\nText.', 'active'],
  ['# A\n\n**Date:** 2024-01-02 **Status:** Proposed\n\nText.', 'proposed'],
  ['# A\n\n| Status | Date |\n|---|---|\n| Draft | today |', 'proposed'],
  ['Queues\n======\n\n:Status: Deprecated\n\nText.', 'superseded'],
  ['# [Superseded] A\n\nText.', 'superseded'],
  ['# A\n\n```yaml\nstatus: draft\n```\nText.', 'active'],
  ['# A\n\nStatus: ✅ Approved\n\nText.', 'active'],
  ['# A\n\n## Status\n\nProposed (not yet accepted)\n\n## Context\n\nText.', 'proposed'],
  ['# A\n\n## Status\n\nPending, to be decided\n\n## Context\n\nText.', 'proposed'],
  ['# A\n\n## Status\n\nProposed. Supersedes ADR-3\n\n## Context\n\nText.', 'proposed'],
  ['# A\n\n## Status\n\n- 2023-01-02 Proposed\n- 2023-02-01 Accepted', 'active'],
])('the status of %j is %s', (text, status) => {
  expect(read(text)).toMatchObject({ decisions: [{ status }], problems: [] });
});

it.each([
  [adr('Never import `left-pad` or `is-odd` in new code.'), ['left-pad', 'is-odd']],
  [adr('Dates are ours.', '## Consequences\n\n- Moment.js is no longer allowed.'), ['moment']],
  [adr('We will transition away from Axios.'), ['axios']],
  [adr('Avoid big utility libraries like `ramda`.'), ['ramda']],
  [adr('Zustand replaces Vuex.'), ['vuex']],
  [adr("We aren't going to use Axios."), ['axios']],
  [adr('RxJS will not be adopted.'), ['rxjs']],
  [adr('These are banned:\n\n- `ramda`\n- `rambda`\n\nAsk first.'), ['ramda', 'rambda']],
  [
    adr(
      'We decided on Kysely.',
      '## Options\n\n| Name | Note |\n|--|--|\n| TypeORM | magic |\n| Kysely | typed |',
    ),
    ['typeorm'],
  ],
  [
    adr(
      'Chosen option: "Option B", because it is fast.',
      '## Options\n\n### Option A: Cypress\n\n### Option B: Playwright',
    ),
    ['cypress'],
  ],
  [adr('We replace Bluebird with native promises.'), ['bluebird']],
  [adr('We are getting rid of Bluebird.'), ['bluebird']],
  [adr('We use Fastify rather than Express.'), ['express']],
  [adr('Chosen option: "Ky"', '## Considered Options\n\n* Wretch\n* Ky\n* Write our own'), ['wretch']],
  [adr('We will use Pino.', '## Alternatives\n\n### Option A: Signale\n\n- Slow\n- Noisy'), ['signale']],
  [adr('We will use Zod.', '## Options\n\n- Zod (chosen)\n- Yup (rejected)'), ['yup']],
  [adr('Stay small.', '## Not to add\n\n| Name | Why |\n|---|---|\n| `ramda` | size |'), ['ramda']],
  [adr('We will use Vitest.', '## Context\n\nMocha has become slow.'), ['mocha']],
  [adr('It cost too much.', '', { title: 'Adopt RxJS', status: 'Rejected' }), ['rxjs']],
  [adr('We will not use it.', '', { title: 'RxJS for event handling', status: 'Rejected' }), ['rxjs']],
  [adr('No.', '', { title: 'Replace Express with Fastify', status: 'Rejected' }), ['fastify']],
  [adr('No.', '', { title: 'Migrate from Mocha to Vitest', status: 'Rejected' }), ['vitest']],
  ['Dates\n=====\n\nDecision\n--------\n\nWe must not use ``moment``.', ['moment']],
])('%j rules out %j', (text, packages) => {
  expect(read(text).decisions).toMatchObject([{ kind: 'rejection', enforce: 'warn', match: { packages } }]);
});

it.each([
  ['a mention', adr('We log JSON.', '## Context\n\nWe do not use Redux.')],
  ['a rival that is only mentioned', adr('We will use Vitest.', '## Context\n\nAnother team runs Mocha.')],
  ['a part of a phrase', adr('Remove unused React imports.')],
  ['an acronym', adr('We drop the XML module, and a library with it.')],
  ['a field', adr('Remove `nickname` from the payload.')],
  ['a refused ban', adr('We will not remove `lodash`.')],
  ['a possibility', adr('We might drop `lodash`.')],
  ['everyday options', adr('Chosen option: "Spaces"', '## Options\n\n- Tabs\n- Spaces')],
  [
    'a variant of the choice',
    adr('Chosen option: "Redux with thunks"', '## Options\n\n- Redux\n- Redux with thunks'),
  ],
  ['a package of the choice', adr('Avoid ORMs. Use Prisma for migrations.')],
  ['the choice, under a passive', adr('Axios is our HTTP client. Do not use Axios directly.')],
  ['options with no winner', adr('Chosen option: 2', '## Options\n\n1. Wretch\n2. Ky')],
  ['a proposal', adr(BAN, '', { status: 'Proposed' })],
  ['a code sample', adr('See below.', `\`\`\`\n${BAN}\n\`\`\``)],
])('%s flags nothing', (_, text) => {
  const [{ kind, match }] = read(text).decisions;

  expect([kind, match]).toEqual(['note', {}]);
});

it.each([
  [adr(BAN), adr('We will use `ramda`.'), 'superseded', { packages: ['ramda'] }],
  [adr('We will use `ramda`.'), adr(BAN), 'superseded', {}],
  [
    adr(BAN),
    adr('Anything goes.', '', { status: 'Accepted, supersedes ADR-001' }),
    'superseded',
    { packages: ['ramda'] },
  ],
  [adr('Avoid `ramda` and `rambda`.'), adr('We will use `ramda`.'), 'active', { packages: ['rambda'] }],
  [adr(BAN), adr('We will use `ramda`.', '', { status: 'Draft' }), 'active', { packages: ['ramda'] }],
])('%j, followed by %j, is %s', (first, second, status, match) => {
  const [decision] = read(first, second).decisions;

  expect([decision.status, decision.match]).toEqual([status, match]);
});

it('takes a matcher, an enforcement and a condition from front matter', () => {
  const front = "date: 2025-03-02\nenforce: block\nrevisit_when: in 6 months\nmatch: { files: ['*.proto'] }";

  expect(read(`---\n${front}\n---\n${adr(BAN)}`).decisions).toMatchObject([
    {
      key: 'adr-0001',
      enforce: 'block',
      decided: '2025-03-02',
      match: { files: ['*.proto'] },
      resources: [{ name: 'ADR-001' }],
    },
  ]);
});

it.each([
  [`---\nrevisit_when: team >\n---\n${adr(BAN)}`, 2, 'needs a value'],
  [`---\nid: a\nrevisit_when: in 6 months\n---\n${adr(BAN)}`, 3, '`date`'],
  [`---\nmatch:\n  pakages: [a]\n---\n${adr(BAN)}`, 3, '`packages`'],
  [`---\nenforce: block\n---\n${adr('We write things down.')}`, 2, 'needs a `match`'],
  [adr(BAN, '', { status: 'Ask around' }), 5, '`Ask around`'],
  ['', 1, 'no text'],
])('keeps %j as a note, with a problem', (text, line, cause) => {
  const { decisions, problems } = read(text);

  expect(decisions.map(checkDecision)).toMatchObject([{ kind: 'note' }]);
  expect(problems).toMatchObject([{ line, message: expect.stringContaining(cause) }]);
});

it('leaves a shared number with the oldest record', () => {
  const texts = new Map([
    ['adr/0005-a.md', '# A\n\nDate: 3 March 2025'],
    ['adr/0005-b.md', '# B\n\nDate: 2024-01-01'],
    ['adr/2024-01-02-café.md', '# C\n\nText.'],
  ]);

  expect(readAdrs(texts).decisions.map(({ key }) => key)).toEqual([
    'adr-0005-a',
    'adr-0005',
    'adr-2024-01-02-café',
  ]);
});

it.each(['[', '`', ' ', '<!--', 'use ', 'a.', '(', '~', '\n- Redux', 'avoid `a1`, '])(
  'reads a megabyte of %j',
  (piece) => {
    const line = `${piece.repeat(1900 / piece.length)}x\n`;

    expect(read(adr(line.repeat(550))).decisions).toHaveLength(1);
  },
);

it('gives one valid entry for any text', () => {
  const marks = [
    '---',
    '# ',
    '## Decision',
    '## Options',
    'Status:',
    '```',
    '| a |',
    BAN,
    '====',
    '\0',
    '\ud800',
    'Chosen option: "',
    '- Redux',
  ];
  const piece = fc.tuple(fc.oneof(fc.string(), fc.constantFrom(...marks)), fc.constantFrom('\n', ' ', ''));

  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      expect(read(pieces.flat().join('')).decisions.map(checkDecision)).toHaveLength(1);
    }),
    SEEDED,
  );
});

it('reads no-break spaces as plain ones', () => {
  expect(read(adr(BAN).replaceAll(' ', '\u00a0'))).toEqual(read(adr(BAN)));
});
