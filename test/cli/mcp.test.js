import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { kindOf, subjectOf } from '../../src/memory/agent-entry.ts';
import { checkout, patterns } from '../support/cli.js';
import { expectRoundTrip, overStdio } from '../support/mcp.js';
import { CLEAN, SOUND_OBSERVER, USES_MOMENT, WITH_NO_MOMENT } from '../support/samples.js';
import { embeddedCopy, scratchFolder, writeFiles } from '../support/scratch.js';

it('serves a memory of its own, which a second process shares and a person confirms through the file', async () => {
  const { folder } = checkout({ ...WITH_NO_MOMENT, 'a.js': CLEAN });
  const env = { DATA_DIR: embeddedCopy(), DATABASE_URL: 'postgres://127.0.0.1:1/not-ours' };
  const [first, second] = await Promise.all([overStdio(folder, env), overStdio(folder, env)]);
  onTestFinished(() => Promise.all([first.close(), second.close()]));
  await expectRoundTrip(first);
  expect(await second.call('get_pod_summary')).toMatchObject({
    in_force: ['no-moment'],
    proposed: ['pool_exhaustion', 'max-twenty', 'tabs'],
  });
  expect((await second.call('get_pod_summary', { repo_name: 'acme/other' })).proposed).toEqual([]);
  writeFiles(folder, { 'b.js': USES_MOMENT });
  expect((await second.call('review_changes')).conclusion).toBe('failure');

  writeFiles(folder, {
    '.github/decisions.yml': (await patterns({ cwd: folder, env }, 'decisions', 'saved')).stdout,
  });
  expect(await first.call('get_pod_summary')).toMatchObject({
    in_force: ['max-twenty', 'pool_exhaustion', 'tabs'],
    proposed: [],
  });
});

it('reads nothing outside the repository', async () => {
  const outside = scratchFolder({ 'stock.ts': SOUND_OBSERVER });
  const { folder } = checkout({ 'lib/stock.ts': CLEAN, 'src/own.ts': SOUND_OBSERVER });
  rmSync(join(folder, 'lib'), { recursive: true });
  symlinkSync(outside, join(folder, 'lib'));
  symlinkSync(join(outside, 'stock.ts'), join(folder, 'linked.ts'));
  const agent = await overStdio(folder, { DATA_DIR: join(scratchFolder(), 'none') });
  onTestFinished(agent.close);
  for (const path of [outside, '../', 'src/../../x'])
    expect(await agent.refusal('detect_patterns', { path })).toMatch(/^`path`: .* is outside the repository/);
  for (const path of ['linked.ts', 'lib'])
    expect(await agent.refusal('detect_patterns', { path })).toContain('No file is at');
  for (const path of [undefined, join(folder, 'src')])
    expect((await agent.call('detect_patterns', { path })).patterns_found.observer).toMatchObject([
      { file: 'src/own.ts' },
    ]);
});

it.each([
  ['dates', 'event', 'We rejected moment in favour of luxon.', undefined, 'rejection', ['moment']],
  ['dates', 'event', 'moment was rejected: too large', undefined, 'rejection', ['moment']],
  ['dates', 'event', 'moment', 'Rejected because it is too large', 'rejection', ['moment']],
  ['rejected_left-pad', 'event', 'left-pad broke our build', undefined, 'rejection', ['left-pad']],
  ['moment_rejected', 'event', 'rejected', 'Too large', 'rejection', ['moment']],
  ['no-shared-state', 'event', 'Too risky', undefined, 'rejection', undefined],
  ['launch', 'event', 'Went live with moment', undefined, 'note', undefined],
  ['dates', 'event', 'moment was not rejected', undefined, 'note', undefined],
  ['dates', 'claim', 'Never use moment', undefined, 'constraint', ['moment']],
  ['dates', 'claim', 'Must use luxon', undefined, 'constraint', undefined],
  ['skill', 'Competence', 'Knows moment', undefined, 'note', undefined],
])('%s, a %s of %j (%s), is a %s of %j', (key, signalType, value, gloss, kind, packages) => {
  const entry = { key, signalType, value, gloss, meta: {} };
  expect([kindOf(entry), subjectOf(entry).match.packages?.slice(0, 1)]).toEqual([kind, packages]);
});
