import type { Logger } from 'pino';
import { createApp, type Credentials } from '../github/client.ts';
import { handleEvents } from '../github/events.ts';
import { createMetrics, type Metrics } from '../github/metrics.ts';
import { pacer } from '../github/pacing.ts';
import { createRecent } from '../github/recent.ts';
import { appIdentity, type Services } from '../github/session.ts';
import { jobHandlers } from '../github/worker.ts';
import { DEFAULT_CONFIG, knownPatterns } from '../review/config.ts';
import { modeSignature } from '../rules/mode-signature.ts';
import { messageOf } from '../source/problem.ts';
import { openDatabase } from '../store/database.ts';
import { DEFAULT_RETRIES, openQueue, type RetryPolicy } from '../store/queue.ts';
import { apiRoutes } from './api-routes.ts';
import { startChores } from './chores.ts';
import { dashboardRoutes } from './dashboard/routes.ts';
import { failure, listen, type Listener, type Route, type Routes } from './http.ts';
import { mcpRoutes } from './mcp-route.ts';
import type { Settings } from './settings.ts';
import { WEBHOOK_PATH, webhookRoute } from './webhook-route.ts';

const WARM_CONNECTIONS = 10;

const WRITE_GAP_MS = 1000;

export type RunningApp = Listener & Services;

/** Opens the database, starts the workers and listens. Whatever was started is stopped again if a later step fails. */
export async function startApp(
  settings: Settings,
  credentials: Credentials,
  log: Logger,
  retries: RetryPolicy = DEFAULT_RETRIES,
): Promise<RunningApp> {
  const started: (() => unknown)[] = [];
  const close = async (): Promise<void> => {
    for (const stop of started.splice(0).reverse()) await stop();
  };
  const onError = (error: Error): void => log.error(`Database: ${error.message}`);

  try {
    // A fault in the signatures should stop the start, not each review.
    knownPatterns(DEFAULT_CONFIG);
    modeSignature();
    const database = await openDatabase(settings.database, onError);
    started.push(() => database.close());
    const queue = await openQueue(database, retries, onError);
    started.push(() => queue.stop());
    const app = await createApp(credentials, log);
    handleEvents(app, queue, database.db);
    const metrics = createMetrics(() => queue.backlog());
    const services = {
      ...{ app, database, queue, log, metrics, identity: appIdentity(app), recent: createRecent() },
      // GitHub Enterprise Server has no such limit unless an admin sets one, and then it says so in its answers.
      pace: pacer(settings.github.api === 'https://api.github.com' ? WRITE_GAP_MS : 0),
    };

    const routes: Routes = {
      ...(settings.role !== 'worker' && {
        ...apiRoutes(database.db, queue),
        ...mcpRoutes(services),
        ...dashboardRoutes(services, settings),
      }),
      [`POST ${WEBHOOK_PATH}`]: settings.role === 'worker' ? undefined : timed(webhookRoute(app), metrics),
      'GET /metrics': async () => ({
        status: 200,
        body: await metrics.registry.metrics(),
        headers: { 'content-type': metrics.registry.contentType },
      }),
      'GET /healthz': () => ({ status: 200, body: { status: 'ok' } }),
      'GET /readyz': () =>
        queue.backlog().then(
          (backlog) => ({ status: 200, body: { status: 'ready', backlog } }),
          () => failure(503, 'The database does not answer.'),
        ),
    };
    // Asked side by side, so that the first burst of deliveries finds its connections open.
    if (settings.role === 'web')
      await Promise.all(Array.from({ length: WARM_CONNECTIONS }, () => queue.backlog()));
    const listener = await listen(routes, settings.host, settings.port, log);
    started.push(() => listener.close());
    if (settings.proxyUrl && settings.role !== 'worker')
      started.push(await forwardWebhooks(settings.proxyUrl, listener.url + WEBHOOK_PATH, log));
    // Only now, or a redelivery could find the app still down.
    if (settings.role !== 'web') {
      queue.work(jobHandlers(services));
      started.push(startChores(services, settings.retentionDays));
    }
    return { ...services, url: listener.url, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function timed(route: Route, { webhooks }: Metrics): Route {
  return async (request, url) => {
    const finish = webhooks.startTimer();
    let status = 500;
    try {
      const reply = await route(request, url);
      status = reply.status;
      return reply;
    } finally {
      finish({ status });
    }
  };
}

async function forwardWebhooks(source: string, target: string, log: Logger): Promise<() => Promise<void>> {
  const { SmeeClient } = await import('smee-client');
  const complain = (error: unknown): void =>
    log.error(`WEBHOOK_PROXY_URL: ${(error as { message?: string }).message ?? messageOf(error)}`);
  const client = new SmeeClient({
    source,
    target,
    logger: { info: (line: string) => log.debug(line), error: complain },
  });
  // It keeps reconnecting by itself, so the app does not wait for it.
  client.start().catch(() => undefined);
  return () => client.stop();
}
