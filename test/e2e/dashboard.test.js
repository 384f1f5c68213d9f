import { expect, it } from 'vitest';
import { createToken } from '../../src/store/tokens.ts';
import { overHttp } from '../support/mcp.js';
import { USES_MOMENT } from '../support/samples.js';
import { useWorld } from '../support/world.js';

const world = useWorld();
const visit = (url, cookie, init) =>
  fetch(new URL(url, world.app.url), { redirect: 'manual', ...init, headers: { cookie, ...init?.headers } });
const cookieOf = (response) => response.headers.get('set-cookie').split(';')[0];

async function signedIn(login) {
  world.github.browsing = login;
  const begun = await visit('/auth/sign-in');
  const agreed = await visit(begun.headers.get('location'));
  const cookie = cookieOf(await visit(agreed.headers.get('location'), cookieOf(begun)));
  const get = async (path) => (await visit(path, cookie)).text();
  return {
    get,
    cookie,
    async formAt(path) {
      return Object.fromEntries(
        [...(await get(path)).matchAll(/type="hidden" name="(\w+)" value="(.*?)"/g)].map(
          ([, name, value]) => [name, value],
        ),
      );
    },
    post: async (path, form, headers) =>
      (await world.after(visit(path, cookie, { method: 'POST', body: new URLSearchParams(form), headers })))
        .status,
  };
}

async function withProposal() {
  const repository = await world.repository({}, { isPrivate: true });
  const agent = await overHttp(
    world.app.url,
    await createToken(world.app.database.db, [repository.id], { name: 'agent', access: 'write' }),
  );
  const propose = (gloss) =>
    agent.call('save_event', { key: 'no-moment', signal_type: 'event', value: 'Rejected moment', gloss });
  await propose('<script>alert(1)</script>');
  return { repository, propose, agent, path: `/repos/${repository.names[0]}/decisions/no-moment` };
}

it('confirms a proposal only for a writer, from its own form, and as it was shown', async () => {
  const { repository, propose, path } = await withProposal();
  repository.access.reader = 'read';
  const pull = await world.after(repository.openPull({ files: { 'a.js': USES_MOMENT } }));
  const [maintainer, reader] = [await signedIn('maintainer'), await signedIn('reader')];
  const form = { ...(await maintainer.formAt(path)), verb: 'confirm' };
  expect(await reader.get(path)).not.toContain('Confirm');
  expect(await reader.post(path, { ...form, ...(await reader.formAt(path)) })).toBe(403);
  expect(await maintainer.post(path, { ...form, form_key: 'guess' })).toBe(403);
  expect(await maintainer.post(path, form, { 'sec-fetch-site': 'cross-site' })).toBe(403);
  await propose('Changed behind their back');
  expect(await maintainer.post(path, form)).toBe(409);
  expect(repository.checkOn(pull.head).conclusion).toBe('neutral');

  expect(await maintainer.post(path, { ...(await maintainer.formAt(path)), verb: 'confirm' })).toBe(303);
  expect(repository.checkOn(pull.head).conclusion).toBe('failure');
  expect(await maintainer.get(`/repos/${repository.names[0]}/activity`)).toContain(
    '<code>no-moment</code></td><td>1</td>',
  );
});

it('shows stored text as text', async () => {
  const { repository, agent, path } = await withProposal();
  await agent.call('save_event', { key: 'constructor', signal_type: 'state', value: '"><img src=x>' });
  await agent.call('link_events', {
    source_key: 'no-moment',
    target_key: 'constructor',
    relationship: '<img src=x>',
  });
  await agent.call('link_resource', {
    key: 'no-moment',
    resource: { name: '<img src=x>', url: 'javascript:alert(1)' },
  });
  await world.after(repository.openPull({ title: '<img src=x>', files: { 'a.js': USES_MOMENT } }));
  const { get } = await signedIn('maintainer');
  for (const page of [
    path,
    ...['?q="><img src=x>', '', '/graph', '/activity'].map((rest) => `/repos/${repository.names[0]}${rest}`),
  ]) {
    expect(await get(page)).toContain('&lt;img src=x&gt;');
    expect(await get(page)).not.toMatch(/<img|<script|href="javascript/);
  }
});

it('shows nothing to a stranger, a forged cookie or a token that GitHub has revoked', async () => {
  const { repository, path } = await withProposal();
  const stranger = await signedIn('stranger');
  expect(await stranger.get('/')).not.toContain(repository.name);
  expect(await stranger.get(path)).toBe(await stranger.get('/repos/acme/none'));
  const { cookie } = await signedIn('maintainer');
  expect((await visit(path, `${cookie.slice(0, -4)}AAAA`)).status).toBe(401);
  expect((await visit('/auth/callback?code=a&state=b', 'patterns_state=c')).status).toBe(400);
  world.github.visitors.clear();
  expect(cookieOf(await visit(path, cookie))).toBe('patterns_visitor=');
});
