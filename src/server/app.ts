import type { Logger } from 'pino';
import { createApp, type Credentials } from '../github/client.ts';
import { handleEvents } from '../github/events.ts';
import { appIdentity } from '../github/session.ts';
import { scheduleSweeps } from '../github/sweep.ts';
import { jobHandlers } from '../github/worker.ts';
import { signatures } from '../rules/signatures.ts';
import { messageOf } from '../source/problem.ts';
import { openDatabase, type Database } from '../store/database.ts';
import { DEFAULT_RETRIES, openQueue, type Queue, type RetryPolicy } from '../store/queue.ts';
import { apiRoutes } from './api-routes.ts';
import { failure, listen, type Listener, type Routes } from './http.ts';
import { mcpRoutes } from './mcp-route.ts';
import type { Settings } from './settings.ts';
import { WEBHOOK_PATH, webhookRoute } from './webhook-route.ts';

// How soon after midnight, UTC, the day's sweeps begin at the latest.
const SWEEP_CHECK_MS = 3600 * 1000;

export interface RunningApp extends Listener {
  queue: Queue;
  database: Database;
}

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
    signatures();
    const database = await openDatabase(settings.database, onError);
    started.push(() => database.close());
    const queue = await openQueue(database, retries, onError);
    started.push(() => queue.stop());
    const app = await createApp(credentials, log);
    handleEvents(app, queue, database.db);
    const services = { app, database, queue, log, identity: appIdentity(app) };
    if (settings.role !== 'web') {
      await queue.work(jobHandlers(services));
      await scheduleSweeps({ database, queue });
      const timer = setInterval(
        () => void scheduleSweeps({ database, queue }).catch(onError),
        SWEEP_CHECK_MS,
      );
      started.push(() => clearInterval(timer));
    }

    const routes: Routes = {
      ...(settings.role !== 'worker' && { ...apiRoutes(database.db, queue), ...mcpRoutes(services) }),
      [`POST ${WEBHOOK_PATH}`]: settings.role === 'worker' ? undefined : webhookRoute(app),
      'GET /healthz': () => ({ status: 200, body: { status: 'ok' } }),
      'GET /readyz': () =>
        queue.backlog().then(
          (backlog) => ({ status: 200, body: { status: 'ready', backlog } }),
          () => failure(503, 'The database does not answer.'),
        ),
    };
    const listener = await listen(routes, settings.host, settings.port, log);
    started.push(() => listener.close());
    if (settings.proxyUrl && settings.role !== 'worker')
      started.push(await forwardWebhooks(settings.proxyUrl, listener.url + WEBHOOK_PATH, log));
    return { url: listener.url, queue, database, close };
  } catch (error) {
    await close();
    throw error;
  }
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
