import { describe, expect, it, onTestFinished } from 'vitest';
import { parseExport, printDecisions } from '../../src/memory/decisions-file.ts';
import { listDecisions } from '../../src/store/decisions.ts';
import { createToken, revokeToken } from '../../src/store/tokens.ts';
import { checkout } from '../support/cli.js';
import { expectRoundTrip, overHttp, overStdio } from '../support/mcp.js';
import { CLEAN, longFunction, SOUND_OBSERVER, USES_MOMENT, WITH_NO_MOMENT } from '../support/samples.js';
import { writeFiles } from '../support/scratch.js';
import { useWorld } from '../support/world.js';

const world = useWorld();
const { after, say } = world;
const scopeOf = ({ id }) => ({ db: world.app.database.db, repositoryId: id });
const tokenFor = (repositories, access = 'write') =>
  createToken(
    world.app.database.db,
    repositories.map(({ id }) => id),
    { name: access, access },
  );

async function closing(connecting) {
  const agent = await connecting;
  onTestFinished(agent.close);
  return agent;
}

async function agentOn(files) {
  const repository = await world.repository(files);
  return { repository, ...(await closing(overHttp(world.app.url, await tokenFor([repository])))) };
}

describe.each([
  ['HTTP', (token) => overHttp(world.app.url, token)],
  ['stdio', (token, folder) => overStdio(folder, { PATTERNS_TOKEN: token }, '--server', world.app.url)],
])('over %s', (transport, connect) => {
  it('shares one memory with the bot, where what it saves blocks only once confirmed', async () => {
    const repository = await world.repository();
    const { folder } = checkout({ 'a.js': CLEAN });
    const agent = await closing(connect(await tokenFor([repository]), folder));
    await expectRoundTrip(agent);

    await agent.call('save_event', {
      key: 'dates',
      signal_type: 'event',
      value: 'Rejected moment because it doubled the bundle',
    });
    const pull = await after(repository.openPull({ files: { 'a.js': USES_MOMENT } }));
    expect(repository.checkOn(pull.head).conclusion).toBe('neutral');
    expect((await agent.call('check_proposal', { proposal: 'moment for dates' })).verdict).toBe('caution');
    await say(repository, pull, 'maintainer', '/patterns confirm dates');
    expect(repository.checkOn(pull.head).conclusion).toBe('failure');
    expect(
      await agent.call('check_proposal', { proposal: 'I will format dates using moment.' }),
    ).toMatchObject({ verdict: 'conflict', conflicts: [{ key: 'dates' }] });
    expect((await agent.call('check_proposal', { proposal: 'Remove moment.' })).conflicts).toEqual([]);

    writeFiles(folder, { 'b.js': USES_MOMENT });
    const diff =
      transport === 'HTTP' ? "--- /dev/null\n+++ b/b.js\n@@ -0,0 +1 @@\n+import 'moment';\n" : undefined;
    expect(await agent.call('review_changes', { diff })).toMatchObject({
      conclusion: 'failure',
      findings: [{ rule: 'dates', file: 'b.js' }],
    });

    await revokeToken(scopeOf(repository), 'write');
    expect(await agent.refusal('get_pod_summary').catch(String)).toContain('revoked');
  });
});

it('lists every tool', async () => {
  const { tools } = await (await agentOn()).client.listTools();
  expect(
    tools
      .map(({ name }) => name)
      .sort()
      .join(' '),
  ).toBe(
    'apply_learning check_proposal detect_patterns detect_workflow evaluate_pattern get_pod_summary get_relevant_context get_repo_context ' +
      'link_events link_resource record_observation review_changes save_event save_repo_context suggest_patterns update_session',
  );
});

it("refuses a missing, read-only or other repository's token", async () => {
  const [own, second, other] = [await world.repository(), await world.repository(), await world.repository()];
  await expect(overHttp(world.app.url)).rejects.toThrow('missing, unknown or revoked');
  const reader = await closing(overHttp(world.app.url, await tokenFor([own, second], 'read')));
  const entry = { key: 'a', signal_type: 'state', value: 'b', user_id: 'maintainer' };
  expect(await reader.refusal('save_event', { ...entry, repo_name: own.name })).toContain('can only read');
  expect(await reader.refusal('get_relevant_context', { query: 'b' })).toContain('`repo_name` is needed');
  for (const name of ['get_repo_context', 'detect_patterns'])
    expect(await reader.refusal(name, { repo_name: other.names[0] })).toContain('reaches no repository');
  expect((await reader.call('get_pod_summary')).repositories).toEqual([own.names[0], second.names[0]]);
  expect(await listDecisions(scopeOf(own))).toEqual([]);
});

it('names the field of an invalid argument, and saves nothing', async () => {
  const { refusal, repository } = await agentOn({ 'a.js': CLEAN });
  const entry = { key: 'a', signal_type: 'event', value: 'b' };
  for (const [field, name, args] of [
    ['key', 'save_event', { ...entry, key: 'two words' }],
    ['signal_type', 'save_event', { ...entry, signal_type: 'rumour' }],
    ['value', 'save_event', { ...entry, value: undefined }],
    ['certainty', 'save_event', { ...entry, certainty: 2 }],
    ['meta.date', 'save_event', { ...entry, meta: { date: '2026-02-30' } }],
    ['meta.revisit_when', 'save_event', { ...entry, meta: { revisit_when: 'team > ' } }],
    ['meta.match.pakages', 'save_event', { ...entry, meta: { match: { pakages: ['a'] } } }],
    ['source_key', 'link_events', { source_key: 'x', target_key: 'y', relationship: 'ENABLES' }],
    ['resource', 'link_resource', { key: 'a', resource: 'adr' }],
    ['query', 'get_relevant_context', { query: ' ' }],
    ['`diff`', 'review_changes', {}],
    ['`diff`', 'review_changes', { diff: 'hello' }],
    ['`diff`', 'review_changes', { diff: '--- a/../x.js\n+++ b/../x.js\n@@ -1 +1 @@\n-a\n+b\n' }],
    ['`smell`', 'suggest_patterns', { smell: 'lung-method' }],
    ['`path`', 'detect_patterns', { path: import.meta.filename }],
    ['`path`', 'detect_patterns', { path: 'src/cli' }],
  ])
    expect(await refusal(name, args)).toContain(field);
  expect(await listDecisions(scopeOf(repository))).toEqual([]);
});

it('never lets an agent change what a person has put in force', async () => {
  const { call, refusal, repository } = await agentOn(WITH_NO_MOMENT);
  expect(
    await refusal('save_event', { key: 'No-Moment', signal_type: 'event', value: 'Fine now' }),
  ).toContain('is in force');
  await call('link_resource', {
    key: 'no-moment',
    resource: { name: 'Unseen', url: 'https://example.com/a' },
  });
  for (let i = 0; i < 3; i++) await call('record_observation', { key: 'no-moment', supports: false });
  const learnt = await call('apply_learning', { key: 'no-moment' });
  expect(learnt).toMatchObject({ observations: 3, certainty_before: 0.9, certainty: 0.75 });
  expect(await call('apply_learning', { key: 'no-moment' })).toMatchObject({
    observations: 0,
    certainty: learnt.certainty,
  });

  const pull = await after(repository.openPull({ files: { 'a.js': USES_MOMENT } }));
  expect(repository.checkOn(pull.head).conclusion).toBe('failure');
  expect(pull.reviewComments[0].body).not.toContain('Unseen');
  await say(repository, pull, 'maintainer', '/patterns confirm no-moment');
  expect(pull.reviewComments[0].body).toContain('[Unseen](https://example.com/a)');
});

it('ranks by relevance and certainty, keeps two types under one key apart, and exports it all', async () => {
  const { call, repository } = await agentOn();
  await call('save_event', {
    key: 'cache',
    signal_type: 'claim',
    value: 'Cache keys expire',
    certainty: 0.2,
    meta: { odd: '\0' },
  });
  await call('save_event', {
    key: 'cache',
    signal_type: 'pattern',
    value: 'Cache keys collided',
    certainty: 0.9,
  });
  await call('save_event', {
    key: 'locks',
    signal_type: 'state',
    value: 'Lock keys are hashed',
    certainty: 1,
  });
  await call('link_events', {
    source_key: 'cache',
    source_signal_type: 'pattern',
    target_key: 'cache',
    relationship: 'ENABLES',
    note: 'Hence',
  });
  expect((await call('get_relevant_context', { query: 'cache key' })).entries.map(({ key }) => key)).toEqual([
    'cache.pattern',
    'cache',
    'locks',
  ]);
  const stored = await listDecisions(scopeOf(repository));
  expect(parseExport('export.yml', printDecisions(stored)).value.map(({ decision }) => decision)).toEqual(
    stored.map(({ meta, ...rest }) => (meta.odd ? { ...rest, meta } : rest)),
  );
});

it('keeps context and activity, beside what people have told', async () => {
  const { call, repository } = await agentOn({ 'src/stock.ts': SOUND_OBSERVER });
  await say(repository, repository.openIssue(), 'maintainer', '/patterns context testing Vitest');
  await call('save_repo_context', { metadata: { testing: 'Jest', layers: ['web', 'db'], old: 1 } });
  await call('save_repo_context', { metadata: { old: null } });
  const context = await call('get_repo_context');
  expect(context).toMatchObject({ told: { testing: 'Vitest' }, patterns: { observer: 1 } });
  expect(context.metadata).toEqual({ testing: 'Jest', layers: ['web', 'db'] });
  await call('update_session', { interactions: 3 });
  await call('update_session', { interactions: ['a', 'b'] });
  expect((await call('get_pod_summary')).activity).toMatchObject([
    { actor: 'token write', updates: 2, interactions: 5 },
  ]);
});

it('looks at the default branch, at unsaved code and at a diff that does not fit', async () => {
  const { call } = await agentOn({ ...WITH_NO_MOMENT, 'src/stock.ts': SOUND_OBSERVER });
  expect((await call('evaluate_pattern', { path: 'src' })).evaluations).toMatchObject([
    { pattern: 'observer' },
  ]);
  expect((await call('suggest_patterns', { files: { 'new.js': longFunction() } })).suggestions).toMatchObject(
    [{ file: 'new.js' }],
  );
  const diff =
    "--- a/src/other.js\r\n+++ b/src/other.js\r\n@@ -3,1 +3,2 @@\r\n import 'a';\r\n+import 'moment';\r\n";
  expect(await call('review_changes', { diff })).toMatchObject({
    findings: [{ rule: 'no-moment', line: 4 }],
    notices: [expect.stringContaining('does not fit')],
  });
  expect(
    (await call('detect_workflow', { tool_sequence: ['Read', 'Edit', 'Bash'], context: 'refactor' }))
      .workflows,
  ).toMatchObject([{ pattern: 'refactor-safe', confidence: 0.75 }]);
});
