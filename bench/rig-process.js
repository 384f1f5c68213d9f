// The built app as `serve` starts it, but with the waits of its retries given by the benchmark.
const built = (path) => import(new URL(`../dist/${path}.js`, import.meta.url));
const { pino } = await import('pino');
const { readSettings } = await built('server/settings');
const { startApp } = await built('server/app');
const { recoverDeliveries } = await built('github/redelivery');

const settings = readSettings(process.env, process.cwd());
const app = await startApp(
  settings,
  settings.credentials,
  pino({ level: 'warn' }),
  JSON.parse(process.argv[2]) ?? undefined,
);
process.on('message', async () => process.send(await recoverDeliveries(app)));
process.on('disconnect', () => process.exit());
process.send(app.url);
