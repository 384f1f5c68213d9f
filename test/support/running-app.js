import { setTimeout as sleep } from 'node:timers/promises';
import { pino } from 'pino';
import { startApp } from '../../src/server/app.ts';
import { readSettings } from '../../src/server/settings.ts';

const SETTLE_LIMIT_MS = 60_000;

/** Starts the real app against a stand-in GitHub, and has that send its webhooks there. */
export async function startAppFor(github, variables, retries) {
  const settings = readSettings(
    { ...github.environment, HOST: '127.0.0.1', PORT: '0', ...variables },
    github.folder,
  );
  const logs = [];
  const log = pino({ level: 'warn', base: null }, { write: (line) => logs.push(JSON.parse(line)) });
  const app = await startApp(settings, settings.credentials, log, retries);
  if (settings.role !== 'worker')
    Object.assign(github, {
      webhookUrl: `${app.url}/api/github/webhooks`,
      callbackUrl: `${app.url}/auth/callback`,
    });

  /** Waits until no job is left. */
  async function settle() {
    for (const deadline = Date.now() + SETTLE_LIMIT_MS; (await app.queue.backlog()) > 0; await sleep(15)) {
      if (Date.now() > deadline)
        throw new Error(`Jobs are still running. The log has: ${JSON.stringify(logs)}`);
    }
  }
  return { ...app, logs, settle };
}
