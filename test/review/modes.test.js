import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { reviewJson } from '../../src/report/review-json.ts';
import { reviewSummary } from '../../src/report/review.ts';
import { toText } from '../../src/report/terminal.ts';
import { parseConfig } from '../../src/review/config.ts';
import { workflowsOfTools } from '../../src/rules/workflows.ts';
import { reviewOf, SEEDED } from '../support/code.js';
import { CLEAN, NO_MOMENT, SOUND_OBSERVER, USES_MOMENT } from '../support/samples.js';

const MEMORY = `${NO_MOMENT}  - { key: adr-012, kind: note, why: Orders are events. }
  - { key: adr-003, kind: note, status: superseded, why: Orders are rows. }
  - { key: pool-exhaustion, kind: failure, why: The importer used up all database connections. }
`;

async function told(
  title,
  { body = '', base = {}, edits = { 'src/add.js': CLEAN }, commits, isDraft, ...options } = {},
) {
  const review = await reviewOf(base, edits, {
    decisions: MEMORY,
    story: { title, body, commits, isDraft },
    ...options,
  });
  const { modes, guidance, conclusion } = reviewJson(review, String);
  return {
    ...guidance,
    conclusion,
    fired: modes.map(({ mode, strength }) => `${mode} ${strength}`),
    text: toText(reviewSummary(review)),
  };
}

describe.each(
  Object.entries({
    'the order of strength': [
      ['Tidy up @mode:prospective', 'prospective explicit'],
      ['Follow [[adr-012]]', 'retrospective explicit'],
      ['Follow ADR 12', 'retrospective strong'],
      ['Per proto-025', 'retrospective strong'],
      ['Price orders using the strategy pattern', 'retrospective strong'],
      ['Design and build the checkout', 'prospective strong'],
      ['Create the checkout', 'prospective medium'],
      ['Migrate the cart to signals', 'prospective medium'],
      ['Add, implement, improve and develop everything'],
    ],
    'an ambiguous signal': [
      ['Fix the build'],
      ['build(deps): bump luxon'],
      ['Build fails on Windows'],
      ['Update design tokens and the create button'],
      ['Fix a crash when creating an order'],
      ['Change the retry strategy and the state of the proxy'],
      ['Match the URL pattern'],
      ['Create orders, create invoices', 'prospective medium'],
    ],
    'a quoted signal': [
      ['Revert "Design and build the checkout"'],
      ['Document `@mode:prospective` and `[[adr-012]]`'],
      ['Reword “using the strategy pattern”'],
      ['Run `npm run build` in CI'],
    ],
    'a negated signal': [
      ["Don't create a cart for guests"],
      ['Price orders without the strategy pattern'],
      ['Remove the singleton'],
      ['Remove moment'],
      ['Migrate away from the observer pattern'],
      ['This is not ADR-012'],
    ],
    'mixed signals': [
      ['Design and build pricing using the strategy pattern', 'retrospective strong', 'prospective strong'],
      ['Create a cache, as ADR-012 says @mode:prospective', 'retrospective strong', 'prospective explicit'],
      ['Replace the singleton with dependency injection', 'retrospective strong'],
      ['Do not design a cache, but create an index', 'prospective medium'],
    ],
  }),
)('%s', (_name, cases) => {
  it.each(cases.map(([title, ...fired]) => [title, fired]))('%j fires %j', async (title, fired) => {
    expect((await told(title)).fired).toEqual(fired);
  });
});

it('takes no signal from quotes, fences, hidden comments or the template', async () => {
  const template =
    '## Design\r\n\r\nDesign and build things as [[adr-012]] says.\r\n- [ ] I created tests\r\n';
  const body = `${template.replace('[ ]', '[x]')}\n> Design and build it\n\n\`\`\`\n@mode:prospective\n\`\`\`\n<!-- ADR-012 -->\nA typo.`;
  expect(
    (await told('Typo', { body, base: { '.github/PULL_REQUEST_TEMPLATE.md': template } })).fired,
  ).toEqual([]);
  expect((await told('Typo', { body })).fired).toEqual(['retrospective explicit', 'prospective strong']);
});

it('reads commit messages and added code comments, but not old comments or strings', async () => {
  expect((await told('Work', { commits: [{ message: 'Follow ADR-012', paths: [] }] })).cited).toEqual([
    'adr-012',
  ]);
  const cited = `// See [[adr-012]].\n${CLEAN}`;
  expect((await told('Work', { edits: { 'a.js': cited } })).cited).toEqual(['adr-012']);
  const edits = { 'a.js': `${cited}// Sets [[Prototype]].\nexport const b = 'ADR-003';\n` };
  expect((await told('Work', { base: { 'a.js': cited }, edits })).fired).toEqual([]);
});

describe('retrospective', () => {
  const edits = { 'src/stock.ts': SOUND_OBSERVER };

  it('scores a pattern that the code bears out', async () => {
    const { claims, text, posted } = await told('Announce stock using the observer pattern', { edits });
    expect(claims).toEqual([
      { pattern: 'observer', found: true, file: 'src/stock.ts', score: expect.any(Number) },
    ]);
    expect(text).toMatch(/Observer is in `Stock`, at src\/stock.ts:1, and scores \d/);
    expect(posted).toBe(true);
  });

  it('counts an instance that the change only imports', async () => {
    const user = { 'src/shop.ts': "import { Stock } from './stock';\nnew Stock().subscribe(console.log);\n" };
    expect((await told('Use the observer pattern', { base: edits, edits: user })).claims).toMatchObject([
      { found: true },
    ]);
  });

  it('says when a claim is not borne out, and stays silent on a mere mention', async () => {
    expect(await told('Use the builder pattern', { edits })).toMatchObject({
      claims: [{ pattern: 'builder', found: false }],
      text: expect.stringContaining('was not recognised'),
    });
    expect(await told('Fix a typo in the builder pattern example')).toMatchObject({
      claims: [],
      posted: false,
    });
  });

  it.each([
    ['Follow ADR-12', false, 'It cites adr-012: Orders are events.'],
    ['Follow ADR-3', true, 'which is superseded'],
    ['Follow [[adr-99]]', true, 'No decision or pattern is known as `adr-99`'],
  ])('%j is posted: %s', async (title, posted, text) => {
    expect(await told(title)).toMatchObject({ posted, text: expect.stringContaining(text) });
  });
});

describe('prospective', () => {
  it('keeps medium guidance to the check, and posts it on a draft', async () => {
    const title = 'Create a pool of db connections';
    expect(await told(title)).toMatchObject({
      related: [{ key: 'pool-exhaustion' }],
      posted: false,
      conclusion: 'success',
    });
    expect(await told(title, { isDraft: true })).toMatchObject({ posted: true, conclusion: 'success' });
    expect((await told('Create the checkout', { isDraft: true })).posted).toBe(false);
  });

  it('brings up a rejection that the title proposes, unless the code has broken it already', async () => {
    expect(await told('Use moment')).toMatchObject({ conflicts: [{ key: 'no-moment' }], posted: true });
    expect((await told('Use moment', { edits: { 'a.js': USES_MOMENT } })).conflicts).toEqual([]);
  });

  it('suggests by intent and domain, the higher relevance standing, and nothing that is rejected', async () => {
    const title = 'Design and build the orders API';
    const ids = async (decisions) =>
      (await told(title, { decisions })).suggestions.map(
        ({ pattern, relevance }) => `${pattern} ${relevance}`,
      );
    expect(await ids('')).toEqual([
      'factory-method 0.8',
      'builder 0.8',
      'strategy 0.8',
      'rest-api-design 0.7',
      'adapter 0.7',
      'repository 0.7',
    ]);
    const rejected =
      'decisions:\n  - { key: a, why: b, match: { patterns: builder } }\n  - { key: no-repository-pattern, why: c }';
    expect(await ids(rejected)).toEqual([
      'factory-method 0.8',
      'strategy 0.8',
      'rest-api-design 0.7',
      'adapter 0.7',
    ]);
  });
});

describe('siblings', () => {
  const job = (name, heritage = 'extends Job ') => [
    `src/jobs/${name}-job.ts`,
    `import { Job } from '../job';\nexport class ${name}Job ${heritage}{ run() { return '${name}'; } }\n`,
  ];
  const base = Object.fromEntries([
    ['src/job.ts', 'export abstract class Job {}\n'],
    ...['a', 'b', 'c', 'd'].map((name) => job(name)),
  ]);
  const adding = (files, options) => told('Work', { base, edits: Object.fromEntries(files), ...options });

  it('holds a new file under a watched path to them', async () => {
    const config = { watch: ['src/jobs'] };
    expect(await adding([job('e', '')], { config })).toMatchObject({
      ...{ fired: ['prospective strong'], posted: true },
      text: expect.stringContaining('4 of the 4 like files in `src/jobs` build on `Job`'),
    });
    expect(
      await adding([job('e'), ['src/jobs/clock.ts', 'export class Clock {}\n']], { config }),
    ).toMatchObject({ departures: [], posted: false });
    expect((await adding([job('e', '')])).fired).toEqual([]);
  });

  it('alerts once the share that departs passes the threshold', async () => {
    const files = [job('e', ''), job('f', ''), job('g')];
    expect(await adding(files)).toMatchObject({
      fired: ['alert strong'],
      posted: true,
      conclusion: 'success',
    });
    expect((await adding(files, { config: { divergence: 0.9 } })).fired).toEqual([]);
  });
});

it('lets overrides force and disable modes, and never changes what blocks', async () => {
  const overrides = { alert: 'disable', retrospective: 'disable', prospective: 'force' };
  expect(await told('Follow [[adr-012]]', { edits: { 'a.js': USES_MOMENT }, overrides })).toMatchObject({
    fired: ['prospective explicit'],
    conclusion: 'failure',
  });
  const config = { modes: { prospective: 'disable' } };
  expect((await told('Create it', { config })).fired).toEqual([]);
  expect((await told('Create it', { config, overrides })).fired).toEqual(['prospective explicit']);
});

it('reads modes, watch and owners from the config', async () => {
  const parse = (text) => parseConfig('patterns.yml', text);
  expect(
    (
      await parse(
        "modes: { prospective: off, alert: true, divergence: 0.3 }\nwatch: src\nowners: ['@acme/platform', lead]",
      )
    ).value,
  ).toMatchObject({
    ...{
      modes: { prospective: 'disable', alert: 'auto' },
      divergence: 0.3,
      watch: ['src'],
      owners: ['acme/platform', 'lead'],
    },
  });
  expect((await parse('modes: { prospectiv: off }')).problems[0].message).toContain(
    'Did you mean `prospective`?',
  );
  expect((await parse('owners: ["a](b)"]')).problems[0].message).toContain('Expected a login or a team');
});

describe('workflows', () => {
  const [test, code] = ['test/add.test.js', 'src/add.js'];
  it.each([
    [['tdd'], ['Specify add', test], ['Write add', code]],
    [['debug-systematic'], ['Reproduce the overflow', test], ['fix: overflow', code]],
    [['explore-then-implement'], ['Notes on adding', 'docs/add.md'], ['Write add', code]],
    [['refactor-safe'], ['refactor: add', code]],
    [[], ['refactor: add', code, test]],
    [[], ['Write add', code], ['Test add', test], ['Tidy', code]],
  ])('finds %j in commits', async (expected, ...steps) => {
    const commits = steps.map(([message, ...paths]) => ({ message, paths }));
    const edits = Object.fromEntries(
      commits.flatMap(({ paths }) => paths).map((path) => [path, `${CLEAN}export const one = 1;\n`]),
    );
    const { workflows } = await told('Work', { base: { [test]: CLEAN, [code]: CLEAN }, edits, commits });
    expect(workflows.map(({ pattern }) => pattern)).toEqual(expected);
  });

  it.each([
    ['Write Read Bash Edit Bash', '', ['refactor-safe 0.7', 'tdd 0.7']],
    ['write_file shell MultiEdit shell', 'a failing test', ['tdd 0.8']],
    [
      'Read Grep Bash Edit',
      'debug the bug, an error: trace, reproduce and fix the crash',
      ['debug-systematic 0.95'],
    ],
    ['Grep Read Read Write', '', ['explore-then-implement 0.7']],
    ['Bash Edit Read', 'refactor', []],
  ])('reads %s', (tools, context, expected) => {
    expect(
      workflowsOfTools(tools.split(' '), context).map(
        ({ signature, confidence }) => `${signature.id} ${confidence}`,
      ),
    ).toEqual(expected);
  });
});

it('concludes the same whatever is written about a change', async () => {
  const word = fc.constantFrom(
    'design',
    'build',
    '[[',
    ']]',
    '`',
    '"',
    'moment',
    'use',
    '@mode:alert',
    'constructor',
    '__proto__',
    'pattern',
    '\n',
    '>',
    ':',
    'not',
    'and',
  );
  const prose = fc
    .array(fc.oneof(word, fc.string({ unit: 'binary', maxLength: 5 })))
    .map((words) => words.join(' '));
  await fc.assert(
    fc.asyncProperty(
      prose,
      prose,
      async (title, body) => (await told(title, { body })).conclusion === 'success',
    ),
    SEEDED,
  );
});
