import { describe, expect, it } from 'vitest';
import { checkDecision } from '../../../src/memory/decisions-file.ts';
import { idOf, manifest, mine } from './history.js';

const packagesOf = async (steps, options) =>
  (await mine(steps, options)).map(({ match }) => match.packages?.join(' '));

describe('a removed dependency', () => {
  it('is proposed with its evidence', async () => {
    const message =
      'perf: replace kettle with urn (#41)\n\nKettle is unmaintained.\n\nSigned-off-by: Ines <ines@example.com>';
    expect(
      await mine([
        ['Start', 'kettle'],
        [message, 'urn'],
      ]),
    ).toEqual([
      {
        key: 'no-kettle',
        kind: 'rejection',
        status: 'proposed',
        enforce: 'note',
        certainty: 0.6,
        why: 'Replaced in #41: replace kettle with urn. Kettle is unmaintained.',
        approach: 'kettle',
        instead: 'urn',
        decided: '2024-01-02',
        match: { packages: ['kettle'] },
        links: [],
        resources: [{ name: `Commit ${idOf(1).slice(0, 10)}` }],
        source: { type: 'history', path: idOf(1) },
      },
    ]);
  });

  it.each([
    ['Drop kettle', 'kettle', '', 'kettle', undefined],
    ['Get rid of Kettle.js', 'kettle', '', 'kettle', undefined],
    ['Remove the tea kettle library', 'react-tea-kettle', '', 'react-tea-kettle', undefined],
    ['Use a plain loop instead of `kettle`', 'kettle', '', 'kettle', 'a plain loop'],
    ['kettle -> urn', 'kettle', 'urn', 'kettle', 'urn'],
    ['Switch to urn', 'kettle', 'urn', 'kettle', 'urn'],
    ['Boil by hand\n\nSadly kettle is abandoned.', 'kettle', '', 'kettle', undefined],
    ['Merge pull request #7 from ines/tidy\n\nStop using kettle', 'kettle', '', 'kettle', undefined],
    ['Ditch kettle', 'kettle-lid kettle @types/kettle spoon', '', 'kettle kettle-lid', undefined],
    ['Remove kettle-lid', 'kettle kettle-lid', 'kettle', 'kettle-lid', undefined],
  ])('is proposed for %j', async (message, before, after, packages, instead) => {
    const proposals = await mine([
      ['Start', before],
      [message, after],
    ]);
    expect(proposals.map((each) => [each.match.packages.join(' '), each.instead])).toEqual([
      [packages, instead],
    ]);
  });

  it.each([
    ['Tidy up', 'kettle', ''],
    ['Remove unused kettle', 'kettle', ''],
    ['Remove kettle\n\nIt was never used.', 'kettle', ''],
    ['Remove kettle for now', 'kettle', ''],
    ['Remove the kettle demo', 'kettle', ''],
    ['Remove the delay in kettle', 'kettle', ''],
    ['Remove @types/kettle', '@types/kettle', ''],
    ['Remove path', 'path', ''],
    ['Replace kettle with @tea/kettle', 'kettle', '@tea/kettle'],
    ['Replace @ines/kettle with kettle', '@ines/kettle kettle', 'kettle'],
    ['Migrate from kettle to @kettle/core', 'kettle', '@kettle/core'],
    ['Replace kettle with urn after its rename', 'kettle', 'urn'],
    ['Move to urn 4', 'kettle', 'urn'],
    ['Switch to urn', 'kettle spoon', 'urn'],
  ])('is housekeeping in %j', async (message, before, after) => {
    expect(
      await mine([
        ['Start', before],
        [message, after],
      ]),
    ).toEqual([]);
  });

  const kettle = manifest('kettle');
  it.each([
    [
      'it came back',
      [
        ['Remove kettle', ''],
        ['Boil again', 'kettle'],
      ],
    ],
    [
      'it came back and fell out of use',
      [
        ['Remove kettle', ''],
        ['Boil again', 'kettle'],
        ['Tidy up', ''],
      ],
    ],
    ['it changed section', [['Remove kettle', { 'package.json': manifest('kettle', 'devDependencies') }]]],
    ['it changed manifest', [['Remove kettle', { 'package.json': '{}', 'app/package.json': kettle }]]],
    ['its manifest was deleted', [['Remove kettle', { 'package.json': null }]]],
    [
      'it was a workspace',
      [
        ['Add', { 'libs/kettle/package.json': '{}' }],
        ['Remove kettle', { 'package.json': '{}', 'libs/kettle/package.json': null }],
      ],
    ],
    ['its manifest broke', [['Remove kettle', { 'package.json': '{"dependencies": {' }]]],
    [
      'a broken manifest names it',
      [
        ['Add', { 'app/package.json': `${kettle}}` }],
        ['Remove kettle', ''],
      ],
    ],
    ['a bot removed it', [['Remove kettle', '', { author: { name: 'tidy[bot]', email: '' } }]]],
  ])('is not proposed when %s', async (_, steps) => {
    expect(await mine([['Start', 'kettle'], ...steps])).toEqual([]);
  });

  it.each([
    ['requirements.txt', 'Tea_Kettle==1\n', '', 'Tea_Kettle'],
    ['go.mod', 'require example.com/ines/teakettle v1.0.0\n', '', 'example.com/ines/teakettle'],
    ['Cargo.toml', '[dependencies]\ntea-kettle = "1"\n', '', 'tea-kettle'],
    [
      'go.mod',
      'require example.com/teakettle v1.0.0\n',
      'require example.com/teakettle/v2 v2.0.0\n',
      undefined,
    ],
  ])('is read from %s', async (path, before, after, name) => {
    expect(
      await packagesOf([
        ['Start', { [path]: before }],
        ['Drop tea-kettle', { [path]: after }],
      ]),
    ).toEqual(name ? [name] : []);
  });

  it('does not advise a successor that has gone too', async () => {
    const [proposal] = await mine([
      ['Start', 'kettle'],
      ['Replace kettle with urn', 'urn'],
      ['Tidy up', ''],
    ]);
    expect(proposal).not.toHaveProperty('instead');
  });

  it.each([
    ['spoon', [], ['kettle']],
    ['spoon kettle', [], []],
    ['spoon', [manifest('spoon')], []],
  ])(
    'is checked in a partial history against a manifest with %j, unreadable: %j',
    async (other, unreadable, expected) => {
      const steps = [
        ['Start', { 'package.json': kettle, 'app/package.json': manifest(other) }],
        ['Remove kettle', ''],
      ];
      expect(await packagesOf(steps, { last: 1, unreadable })).toEqual(expected);
    },
  );
});

describe('a revert', () => {
  const landed = [
    ['Start', { 'package.json': manifest(''), 'brew.js': 'old' }],
    ['Brew with kettle (#5)', 'kettle kettle-lid spoon'],
  ];
  const revert = `Revert "Brew with kettle (#5)"\n\nThis reverts commit ${idOf(1)}.`;

  it.each([
    revert,
    'revert: brew with kettle',
    'Merge pull request #6 from ines/undo\n\nRevert #5',
    'Mend brewing (#6)\n\n* Revert "Brew with kettle"',
  ])('proposes the packages that it names in %j', async (message) => {
    expect(await packagesOf([...landed, [message, '']])).toEqual(['kettle kettle-lid']);
  });

  it.each([
    ['Brew with kettle (#9)', { 'brew.js': 'new' }],
    ['Reland #5', { 'brew.js': 'new' }],
    [`Revert "Revert "Brew with kettle (#5)""\n\nThis reverts commit ${idOf(2)}.`, { 'brew.js': 'new' }],
    ['Second try', 'kettle'],
  ])('proposes nothing after %j', async (...again) => {
    expect(await mine([...landed, [revert, ''], again])).toEqual([]);
  });

  const reason = 'Orders were served twice because workers share the cache.';
  const undo = (title, remark) => [
    ['Start', { 'a.js': '1' }],
    [title, { 'a.js': '2' }],
    [`Revert "${title}"\n\nThis reverts commit ${idOf(1)}.\n\n${remark}`, { 'a.js': '1' }],
  ];

  it('proposes an approach with no matcher when it gives a reason', async () => {
    const [proposal] = await mine(undo('Cache orders in memory', reason));
    expect(proposal).toMatchObject({
      key: 'no-cache-orders-in-memory',
      why: expect.stringContaining(reason),
    });
    expect(proposal.match).toEqual({});
  });

  it.each([
    ['has no reason', undo('Cache orders in memory', '')],
    ['mends a slip', undo('Cache orders in memory', 'Going back because it broke the build.')],
    ['is temporary', undo('Cache orders in memory', `${reason} Out until that is solved.`)],
    ['undoes a bump', undo('Upgrade kettle', reason)],
    [
      'has its files restored',
      [...undo('Cache orders in memory', reason), ['Faster lookups', { 'a.js': '2' }]],
    ],
    ['names only what is kept', [['Revert to the queue because workers share the cache']]],
    ['is a step of a squashed branch', [[`Serve orders\n\n* Draft\n* Revert "Cache orders"\n* ${reason}`]]],
  ])('proposes nothing when it %s', async (_, steps) => {
    expect(await mine(steps)).toEqual([]);
  });
});

describe('a repeated failure', () => {
  const fixes = [
    ['Fix socket leak in the exporter'],
    ['fix: exporter socket leak (#8)'],
    ['fix(exporter): socket leaks again'],
  ];

  it('is proposed under a key that outlasts the next fix', async () => {
    const expected = { key: 'no-socket-leak-in-the-exporter', kind: 'failure', match: {} };
    expect(await mine(fixes)).toMatchObject([{ ...expected, certainty: 0.3, source: { path: idOf(2) } }]);
    expect(await mine([...fixes, fixes[1]])).toMatchObject([{ ...expected, certainty: 0.4 }]);
  });

  it.each([
    ['twice', fixes.slice(1)],
    ['on one day', fixes.map(([message]) => [message, {}, { date: '2024-03-01T10:00:00Z' }])],
    ['with no place', Array(3).fill(['Fix memory leak'])],
    ['with no symptom', Array(3).fill(['Fix exporter colours'])],
    ['in the tooling', Array(3).fill(['Fix exporter lint errors'])],
  ])('is not proposed when fixed %s', async (_, steps) => {
    expect(await mine(steps)).toEqual([]);
  });
});

describe('any history', () => {
  it('has only its manifests read, in one batch', async () => {
    const reads = [];
    await mine(
      [
        ['Start', { 'package.json': manifest('kettle'), 'a.js': '1' }],
        ['Remove kettle', ''],
      ],
      { onRead: (texts) => reads.push(texts.sort()) },
    );
    expect(reads).toEqual([[manifest('kettle'), manifest('')]]);
  });

  it.each([' ', '\n', 'a', 'a.', '"', 'remove kettle ', 'from to ', '\0\uD800 because '])(
    'yields storable text quickly from a flood of %j',
    async (unit) => {
      const flood = unit.repeat(200_000);
      const started = performance.now();
      const proposals = await mine([
        ['Start', 'kettle'],
        [`Remove kettle, ${flood}\n\n${flood}`, ''],
        [`Revert "${flood}`],
        [`fix: ${flood}`],
      ]);
      expect(performance.now() - started).toBeLessThan(2000);
      expect(proposals).not.toEqual([]);
      for (const { why } of proposals.map(checkDecision)) {
        expect(why.length).toBeLessThanOrEqual(500);
        expect(why.isWellFormed() && !why.includes('\0')).toBe(true);
      }
    },
  );
});
