import { randomUUID } from 'node:crypto';
import { chmod, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { parse } from 'yaml';
import { z } from 'zod';
import { timedFetch } from '../github/timed-fetch.ts';
import { decode } from '../source/decode.ts';
import { shippedPath } from '../source/package-root.ts';
import { codeOf } from '../source/problem.ts';
import { CALLBACK_PATH } from './dashboard/sign-in.ts';
import { failure, listen, type Listener, type Reply, type Route } from './http.ts';
import type { Settings } from './settings.ts';
import { setupPage } from './setup-page.ts';
import { WEBHOOK_PATH } from './webhook-route.ts';

const LOCAL_HOST = /^(localhost|127\.0\.0\.1|\[::1])(:\d+)?$/;
const PAGE_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'cache-control': 'no-store',
  'x-frame-options': 'DENY',
};

const conversionSchema = z.object({
  id: z.number(),
  pem: z.string(),
  webhook_secret: z.string(),
  client_id: z.string(),
  client_secret: z.string(),
  html_url: z.url(),
});

/**
 * Serves the page that registers the app from `app.yml`, then writes its credentials to `.env` in `folder`.
 * Whoever reaches the page can set the credentials, so it answers on this machine only.
 */
export async function startSetup(
  settings: Settings,
  folder: string,
  log: Logger,
  onRegistered: () => void,
): Promise<Listener> {
  const template = parse(await readFile(shippedPath('app.yml'), 'utf8')) as object;
  // Ties GitHub's answer to a page served here, and remembers the proxy that the page named.
  const offers = new Map<string, { proxyUrl?: string }>();

  const page: Route = (request, { searchParams }) => {
    const origin = `http://${request.headers.host ?? ''}`;
    const address = searchParams.get('address')?.trim() || settings.proxyUrl || '';
    const organization = searchParams.get('organization')?.trim() ?? '';
    const parsed = /^https?:\/\/[^\s"]+$/.test(address) ? URL.parse(address) : null;
    const proxyUrl =
      parsed && (parsed.hostname === 'smee.io' || address === settings.proxyUrl) ? address : undefined;
    const webhookUrl =
      proxyUrl ?? (parsed?.href ?? origin).replace(/\/+$/, '').replace(WEBHOOK_PATH, '') + WEBHOOK_PATH;
    const state = randomUUID();
    offers.set(state, { proxyUrl });
    const owner = organization && `/organizations/${encodeURIComponent(organization)}`;
    const body = setupPage({
      ...{ webhookUrl, address, organization, isReachable: parsed !== null },
      action: `${settings.github.web}${owner}/settings/apps/new?state=${state}`,
      manifest: {
        url: parsed?.href ?? origin,
        ...template,
        hook_attributes: { url: webhookUrl },
        callback_urls: [(proxyUrl || !parsed ? origin : parsed.origin) + CALLBACK_PATH],
        redirect_url: `${origin}/probot/setup`,
      },
      fault: address && !parsed ? 'That is not an http or https address.' : undefined,
    });
    return { status: 200, body, headers: PAGE_HEADERS };
  };

  const finish: Route = async (_request, { searchParams }): Promise<Reply> => {
    const [code, offer] = [searchParams.get('code'), offers.get(searchParams.get('state') ?? '')];
    if (!code || !offer)
      return failure(
        400,
        'This answer does not belong to a page served here. Start again from the first page.',
      );
    const response = await timedFetch(
      `${settings.github.api}/app-manifests/${encodeURIComponent(code)}/conversions`,
      { method: 'POST' },
    );
    if (!response.ok)
      return failure(
        502,
        `GitHub answered ${response.status} to the code, which is good for one use within an hour.`,
      );
    const app = conversionSchema.parse(await response.json());
    await saveVariables(join(folder, '.env'), {
      APP_ID: String(app.id),
      PRIVATE_KEY: app.pem,
      WEBHOOK_SECRET: app.webhook_secret,
      GITHUB_CLIENT_ID: app.client_id,
      GITHUB_CLIENT_SECRET: app.client_secret,
      ...(offer.proxyUrl && { WEBHOOK_PROXY_URL: offer.proxyUrl }),
    });
    offers.clear();
    setImmediate(onRegistered);
    return { status: 302, headers: { location: `${app.html_url}/installations/new`, connection: 'close' } };
  };

  // A web page can point its own name at 127.0.0.1, so the name that was asked for is checked too.
  const local =
    (route: Route): Route =>
    (request, url) =>
      LOCAL_HOST.test(request.headers.host ?? '')
        ? route(request, url)
        : failure(403, 'Open this page as localhost.');
  const routes = {
    'GET /': local(page),
    'GET /probot': local(page),
    'GET /probot/setup': local(finish),
    'GET /healthz': () => ({ status: 200, body: { status: 'ok' } }),
    'GET /readyz': () => failure(503, 'The app is not registered yet.'),
  };
  return listen(routes, '127.0.0.1', settings.port, log);
}

/** Appends, so that what the file held is kept. A later line overrides an earlier one. */
async function saveVariables(path: string, variables: Record<string, string>): Promise<void> {
  const existing = await readFile(path).then(decode, (error: unknown) => {
    if (codeOf(error) === 'ENOENT') return '';
    throw error;
  });
  const lines = Object.entries(variables).map(
    ([name, value]) => `${name}="${value.replace(/\r?\n/g, '\\n')}"\n`,
  );
  await writeFile(path, existing.replace(/(?<=[^\n])$/, '\n') + lines.join(''), { mode: 0o600 });
  await chmod(path, 0o600);
}
