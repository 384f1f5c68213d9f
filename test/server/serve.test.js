import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { serve } from '../../src/server/serve.ts';
import { readSettings, withEnvFile } from '../../src/server/settings.ts';
import { shippedPath } from '../../src/source/package-root.ts';
import { StandInGitHub } from '../github/stand-in/index.js';
import { embeddedCopy, scratchFolder } from '../support/scratch.js';

let github;
beforeAll(async () => {
  github = await new StandInGitHub(scratchFolder()).start();
});
afterAll(() => github.stop());

describe('with no credentials', () => {
  const unescape = (html) => html.replaceAll('&quot;', '"').replaceAll('&amp;', '&');

  it('the server has the app registered, and then runs as that app', async () => {
    const folder = scratchFolder({ '.env': '# Mine\nLOG_LEVEL=info' });
    const { GHE_HOST, GHE_PROTOCOL } = github.environment;
    const environment = { GHE_HOST, GHE_PROTOCOL, PORT: '0', HOST: '127.0.0.1', DATA_DIR: embeddedCopy() };
    const stop = new AbortController();
    let output = '';
    const running = serve({
      folder,
      environment,
      output: { write: (text) => (output += text) },
      stop: stop.signal,
    });
    const addressAfter = async (words) => {
      await expect.poll(() => output, { timeout: 60_000 }).toContain(words);
      return `http://127.0.0.1:${new RegExp(`${words} http://[^:]+:(\\d+)`).exec(output)[1]}`;
    };

    try {
      const setup = await addressAfter('Open');
      const page = await (await fetch(`${setup}/?address=https://steward.example/&organization=acme`)).text();
      const action = new URL(/method="post" action="(.*?)"/.exec(page)[1]);
      const manifest = JSON.parse(unescape(/name="manifest" value="(.*?)"/.exec(page)[1]));
      expect(action.origin + action.pathname).toBe(`${github.url}/organizations/acme/settings/apps/new`);
      expect(manifest).toMatchObject({
        public: false,
        default_permissions: { contents: 'read' },
        hook_attributes: { url: 'https://steward.example/api/github/webhooks' },
      });

      const rebound = await new Promise((resolve) =>
        get(setup, { headers: { host: 'attacker.example' } }, resolve),
      );
      expect(rebound.resume().statusCode).toBe(403);
      github.manifestCodes.add('code');
      expect((await fetch(`${manifest.redirect_url}?code=code&state=guess`)).status).toBe(400);
      const done = await fetch(
        `${manifest.redirect_url}?code=code&state=${action.searchParams.get('state')}`,
        { redirect: 'manual' },
      );
      expect(done.headers.get('location')).toBe(`${github.url}/apps/steward/installations/new`);
      expect(readFileSync(join(folder, '.env'), 'utf8')).toMatch(/^# Mine\nLOG_LEVEL=info\nAPP_ID="42"\n/);
      expect(statSync(join(folder, '.env')).mode & 0o077).toBe(0);

      const app = await addressAfter('Listening on');
      expect(await (await fetch(`${app}/readyz`)).json()).toMatchObject({ status: 'ready' });
      expect(
        (await github.deliver({ id: '1', event: 'ping', body: '{}' }, { url: `${app}/api/github/webhooks` }))
          .status,
      ).toBe(200);
      expect(output).not.toContain(github.app.secret);
    } finally {
      stop.abort();
      await running;
    }
  });
});

it('stops in good order on SIGTERM, and can be started again at once', async () => {
  const env = {
    ...github.environment,
    PATH: process.env.PATH,
    PORT: '0',
    HOST: '127.0.0.1',
    DATA_DIR: embeddedCopy(),
  };
  const args = [
    '--import',
    pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href,
    shippedPath('src/cli/main.ts'),
    'serve',
  ];
  async function startAndStop() {
    const child = spawn(process.execPath, args, {
      cwd: scratchFolder(),
      env,
      timeout: 60_000,
      killSignal: 'SIGKILL',
    });
    child.stdout.on('data', (text) => text.includes('Listening on') && child.kill('SIGTERM'));
    return (await once(child, 'exit'))[0];
  }

  expect([await startAndStop(), await startAndStop()]).toEqual([0, 0]);
});

describe('settings', () => {
  it.each([
    [{ WEBHOOK_SECRET: undefined }, 'WEBHOOK_SECRET is not set'],
    [{ APP_ID: undefined }, 'no APP_ID'],
    [{ PRIVATE_KEY: undefined }, 'neither PRIVATE_KEY nor PRIVATE_KEY_PATH'],
    [{ PRIVATE_KEY: 'nonsense' }, 'PRIVATE_KEY does not give a private key'],
    [{ PORT: 'eighty' }, 'PORT: must be a number'],
    [{ ROLE: 'worker' }, 'needs DATABASE_URL'],
    [{ DATABASE_URL: 'mysql://localhost' }, 'must start with postgres://'],
  ])('with %j are refused', (changes, message) => {
    expect(() => readSettings({ ...github.environment, ...changes }, '.')).toThrow(message);
  });

  it('take the private key from a file, in base64, or with escaped line ends', () => {
    const key = github.app.privateKey;
    const folder = scratchFolder({ 'key.pem': key });
    const forms = [
      { PRIVATE_KEY: undefined, PRIVATE_KEY_PATH: 'key.pem' },
      { PRIVATE_KEY: btoa(key) },
      { PRIVATE_KEY: key.replaceAll('\n', '\\n') },
    ];

    expect(
      forms.map((form) =>
        readSettings({ ...github.environment, ...form }, folder).credentials.privateKey.trim(),
      ),
    ).toEqual(Array(3).fill(key.trim()));
  });

  it('come from the environment first, then from .env as Windows saves it', () => {
    const folder = scratchFolder({ '.env': '\uFEFFPORT=1\r\nHOST=a\r\nROLE=web\r\n' });

    expect(withEnvFile(folder, { HOST: 'b', ROLE: '' })).toEqual({ PORT: '1', HOST: 'b', ROLE: 'web' });
  });
});
