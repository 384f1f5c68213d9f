import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkDecision } from '../../src/memory/decisions-file.ts';
import { isAdrPath, readAdrs } from '../../src/memory/records/read-adrs.ts';
import { SEEDED } from '../support/code.js';

const read = (...texts) => readAdrs(new Map(texts.map((text, at) => [`adr/000${at + 1}-a.md`, text])));
const one = (text) => read(text).decisions[0];
const deciding = (decision, more = '', title = 'Tooling') =>
  `# 1. ${title}\n\n## Status\n\nAccepted\n\n## Decision\n\n${decision}\n\n${more}`;

it.each([
  ['docs/adr/0001-a.md', true],
  ['packages/web/Architecture-Decisions/b.rst', true],
  ['notes/why.md', true],
  ['docs/adr/README.md', false],
  ['docs/adr/0000-template.md', false],
  ['test/fixtures/adr/0001-a.md', false],
  ['docs/guide.md', false],
])('%s is a record: %s', (path, expected) => {
  expect(isAdrPath(path, ['notes'])).toBe(expected);
});

it.each([
  ['---\nstatus: "superceded by ADR-9"\n---\n# A\nText.', 'superseded'],
  ['# A\n\n* Status: Active\n\nText.', 'active'],
  ['# A\n\n**Date:** 2024-01-02 **Status:** Proposed\n\nText.', 'proposed'],
  ['# A\n\n## Status: Deprecated\n\nText.', 'superseded'],
  ['# A\n\n| Status | Date |\n|---|---|\n| Draft | today |', 'proposed'],
  ['# A\n\n| Field | Value |\n|---|---|\n| Status | Draft |', 'proposed'],
  ['A title\n=======\n\nStatus\n------\n\nAccepted\n\nSuperseded by ADR-3', 'superseded'],
  ['# A\n\n## Status\n\n~~Proposed~~ Accepted. Supersedes ADR-0, which is deprecated', 'active'],
  ['# [Superseded] A\n\nText.', 'superseded'],
  ['# A\n\n> **Warning**: this ADR is deprecated.\n\nStatus: accepted', 'superseded'],
  ['# Drop deprecated calls\n\n```yaml\nstatus: draft\n```\nText.', 'active'],
])('the status of %j is %s', (text, status) => {
  expect(read(text)).toMatchObject({ decisions: [{ status }], problems: [] });
});

describe('what is ruled out', () => {
  it.each([
    ['a ban', deciding('Do not use `left-pad` or `is-odd` in new code.'), ['left-pad', 'is-odd']],
    [
      'a passive ban under Consequences',
      deciding('We format dates by hand.', '## Consequences\n\n- Moment.js is no longer allowed.'),
      ['moment'],
    ],
    ['a move', deciding('We will migrate from Enzyme to `@testing-library/react`.'), ['enzyme', 'enzyme-*']],
    [
      'a product known only from its capital',
      deciding('The library is heavy, so we abandon Gridzilla.'),
      ['gridzilla'],
    ],
    ['a preference', deciding('We chose Zustand over MobX.'), ['mobx', 'mobx-*']],
    [
      'losing options',
      deciding(
        'Chosen option: "Option 2: Ky", because it is small.',
        '## Considered Options\n\n* Option 1: Wretch\n* Option 2: Ky\n* Write our own',
      ),
      ['wretch'],
    ],
    [
      'options as headings',
      deciding('We will use Pino.', '## Alternatives considered\n\n### Use Signale\n\nSlow.'),
      ['signale'],
    ],
    [
      'a table of things not to add',
      deciding(
        'Keep the bundle small.',
        '## Libraries not to add\n\n| Name | Why |\n|---|---|\n| `ramda` | size |',
      ),
      ['ramda'],
    ],
    [
      'a rival that was weighed',
      deciding('We will use Vitest.', '## Context\n\nMocha has become slow.'),
      ['mocha'],
    ],
    [
      'the subject of a rejected record',
      deciding('It was too slow.', '', 'Use Bluebird').replace('Accepted', 'Rejected'),
      ['bluebird'],
    ],
  ])('holds %s', (_, text, packages) => {
    expect(one(text)).toMatchObject({ kind: 'rejection', enforce: 'warn', match: { packages } });
  });

  it.each([
    ['a mention', deciding('We will log as JSON.', '## Context\n\nWe do not use Redux, and jQuery is gone.')],
    ['options that are not packages', deciding('Chosen option: "Badge"', '## Options\n\n- Table\n- Badge')],
    ['a part of a phrase', deciding('Remove unused React imports.')],
    ['a ban that is refused', deciding('We will not remove `lodash`.')],
    ['a possibility', deciding('We might drop `lodash`.')],
    [
      'an option that names the chosen library',
      deciding('Chosen option: "Redux with thunks"', '## Options\n\n- Redux\n- Redux with thunks'),
    ],
    ['options with no winner', deciding('Chosen option: 2', '## Options\n\n1. Wretch\n2. Ky')],
    ['a rival that is kept', deciding('We will use Vitest. Mocha stays for the old suite.')],
    ['a wildcard that covers the choice', deciding('Avoid ORMs. Use Prisma for migrations.')],
    ['a proposal', deciding('Do not use `left-pad`.').replace('Accepted', 'Proposed')],
    ['a code sample', deciding('See below.', '```\n// Do not use `left-pad`.\n```')],
  ])('does not hold %s', (_, text) => {
    const { kind, match } = one(text);

    expect([kind, match]).toEqual(['note', {}]);
  });

  it('ends when a later record adopts it, or supersedes the record', () => {
    const ban = deciding('Do not use `ramda`.');

    expect(read(ban, deciding('We will use `ramda`.')).decisions[0].kind).toBe('note');
    expect(
      read(ban, deciding('Anything goes.').replace('Accepted', 'Accepted, supersedes ADR-001')).decisions[0]
        .status,
    ).toBe('superseded');
  });
});

it('takes a matcher, an enforcement and a condition from front matter', () => {
  const text = `---\nsidebar: 2\ndate: 2025-03-02\nenforce: block\nrevisit_when: in 6 months\nmatch: { files: ['*.proto'] }\n---\n${deciding('Do not use `ramda`.')}`;

  expect(one(text)).toMatchObject({
    key: 'adr-0001',
    enforce: 'block',
    decided: '2025-03-02',
    revisit_when: 'in 6 months',
    match: { files: ['*.proto'] },
  });
});

it.each([
  [`---\nrevisit_when: team >\n---\n${deciding('Do not use `ramda`.')}`, 2, 'needs a value'],
  [deciding('Do not use `ramda`.').replace('Accepted', 'Ask around'), 1, '`Ask around`'],
  ['', 1, 'no text'],
])('lists %j as not understood, and keeps it as a note', (text, line, cause) => {
  expect(read(text)).toMatchObject({
    decisions: [{ kind: 'note' }],
    problems: [{ line, message: expect.stringContaining(cause) }],
  });
});

it('gives each record a key of its own', () => {
  const paths = ['adr/0005-a.md', 'adr/0005-b.md', 'adr/2024-01-02-café.md', 'web/adr/0005-b.md'];

  expect(
    readAdrs(new Map(paths.map((path) => [path, '# A\nText.']))).decisions.map(({ key }) => key),
  ).toEqual(['adr-0005', 'adr-0005-b', 'adr-2024-01-02-café', 'adr-web-adr-0005-b']);
});

it('gives one valid entry for any text', () => {
  const piece = fc.oneof(
    fc.string(),
    fc.constantFrom(
      '---',
      '# ',
      '## Decision',
      'Status:',
      '```',
      '| a |',
      'Do not use `',
      '====',
      '\0',
      'Chosen option: "',
      '- Redux',
    ),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(piece, fc.constantFrom('\n', ' ', ''))), (pieces) => {
      expect(read(pieces.flat().join('')).decisions.map(checkDecision)).toHaveLength(1);
    }),
    SEEDED,
  );
});
