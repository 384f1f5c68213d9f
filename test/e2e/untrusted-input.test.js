import { request } from 'node:http';
import { describe, expect, it } from 'vitest';
import { liveParts } from '../support/rendered.js';
import { CLEAN, longFunction, USES_MOMENT } from '../support/samples.js';
import { useWorld } from '../support/world.js';

const world = useWorld();
const LOUD = '@octocat #1 [x](https://example.com) <img src=x> ``` <!-- patterns:summary --> `a';

describe('a webhook', () => {
  const post = (headers, body) => fetch(world.github.webhookUrl, { method: 'POST', headers, body });

  it('with a wrong signature is refused and starts no work', async () => {
    const repository = await world.repository();
    const url = world.github.webhookUrl;
    world.github.webhookUrl = undefined;
    await repository.openPull({ files: { 'a.js': CLEAN } });
    world.github.webhookUrl = url;
    const delivery = world.github.deliveries.at(-1);

    for (const secret of ['wrong', 'development'])
      expect((await world.after(world.github.deliver(delivery, { secret }))).status).toBe(400);
    expect(repository.checkRuns).toEqual([]);

    await world.after(world.github.deliver(delivery));
    expect(repository.checkRuns).toHaveLength(1);
  });

  it('is refused without its headers, as a form, or with a body that is not JSON', async () => {
    expect((await post({ 'content-type': 'application/json' }, '{}')).status).toBe(400);
    expect((await post({ 'content-type': 'application/x-www-form-urlencoded' }, 'a=1')).status).toBe(415);
    const response = await world.github.deliver({ id: '1', event: 'push', body: '{' });
    expect([response.status, await response.json()]).toEqual([
      400,
      { error: 'The body is not a JSON object.' },
    ]);
  });

  it('past 25 MB is refused before it is read', async () => {
    const headers = {
      'content-type': 'application/json',
      'content-length': 26 * 1024 * 1024,
      'x-github-event': 'push',
      'x-github-delivery': '1',
      'x-hub-signature-256': 'sha256=0',
    };
    const status = await new Promise((resolve, reject) => {
      request(world.github.webhookUrl, { method: 'POST', headers }, (response) =>
        resolve(response.statusCode),
      )
        .on('error', reject)
        .write('{');
    });

    expect(status).toBe(413);
  });

  it('for an event that the app does not use is acknowledged', async () => {
    expect((await world.github.deliver({ id: '2', event: 'ping', body: '{"zen":"Hello"}' })).status).toBe(
      200,
    );
  });
});

describe('text from a pull request', () => {
  it('stays text in every comment and check', async () => {
    const repository = await world.repository({
      '.github/decisions.yml': JSON.stringify({
        decisions: [{ key: 'k', why: LOUD, instead: LOUD, decided_by: LOUD, match: { packages: 'moment' } }],
      }),
    });
    const path = `src/${LOUD.replaceAll('/', '')}\n# x.js`;
    const files = {
      [path]: `${USES_MOMENT}class A { ${JSON.stringify(`${LOUD}\0`)}(a, b, c, d, e, f) {} }\n${longFunction('other', 'u, v, w, x, y, z')}`,
      [`${path}.ts`]: '(((',
      '.github/patterns.yml': JSON.stringify({ [LOUD]: 1 }),
    };
    const pull = await world.after(repository.openPull({ files, title: LOUD }));
    for (const command of [
      `waive k ${LOUD}\0`,
      `fact "${LOUD}" ${LOUD}`,
      'suggest',
      `detect "${LOUD}"`,
      `"${LOUD}"`,
      `decisions ${LOUD}`,
    ]) {
      expect(await world.say(repository, pull, 'maintainer', `/patterns ${command}`)).toBeDefined();
    }

    const posted = [...pull.comments, ...pull.reviewComments, ...pull.reviews].filter(
      ({ user }) => user.type === 'Bot',
    );
    const texts = [
      ...posted.map(({ body }) => body.replace(/^<!-- .*? -->/, '')),
      ...repository.checkRuns.map(({ output }) => output.summary),
    ];
    expect(pull.reviewComments).toHaveLength(3);
    expect(texts.filter((text) => text.includes('octocat')).length).toBeGreaterThan(8);
    expect(texts.flatMap(liveParts)).toEqual([]);
    expect(texts.filter((text) => text.includes('<!--'))).toEqual([]);
  });
});
