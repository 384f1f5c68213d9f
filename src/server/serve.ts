import { once } from 'node:events';
import { pino, type DestinationStream } from 'pino';
import { startApp } from './app.ts';
import { readSettings, withEnvFile, type Environment } from './settings.ts';
import { startSetup } from './setup.ts';

export interface ServeOptions {
  folder: string;
  environment: Environment;
  /** Takes the log, as JSON lines, and the few lines meant for a person. */
  output: DestinationStream;
  stop: AbortSignal;
}

/** Runs until `stop` aborts. Without credentials it first has the app registered, then carries on as that app. */
export async function serve(options: ServeOptions): Promise<void> {
  const { folder, environment, output, stop } = options;
  const settings = readSettings(withEnvFile(folder, environment), folder);
  const log = pino({ level: settings.logLevel, base: null }, output);
  const stopped = stop.aborted ? Promise.resolve() : once(stop, 'abort');

  if (!settings.credentials) {
    const registered = new AbortController();
    const setup = await startSetup(settings, folder, log, () => registered.abort());
    output.write(
      `Pattern Steward has no GitHub App yet. Open ${setup.url.replace('127.0.0.1', 'localhost')} to register one.\n`,
    );
    await Promise.race([stopped, once(registered.signal, 'abort')]);
    await setup.close();
    if (!stop.aborted) await serve(options);
    return;
  }
  const app = await startApp(settings, settings.credentials, log);
  log.info(
    { role: settings.role, database: 'url' in settings.database ? 'server' : settings.database.folder },
    `Listening on ${app.url}`,
  );
  await stopped;
  log.info('Stopping. Jobs under way get a moment to finish; the rest stay queued.');
  await app.close();
}
