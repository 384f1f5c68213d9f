// A process of its own, so that the stand-in's git calls do not count as the app's latency.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

const [{ url, requests, perSecond }] = await once(process, 'message');
const post = (init) => fetch(url, { method: 'POST', signal: AbortSignal.timeout(10_000), ...init });
await post({});
const began = performance.now();
const answers = await Promise.all(
  requests.map(async (request, at) => {
    await sleep(began + (at * 1000) / perSecond - performance.now());
    const started = performance.now();
    const response = await post(request);
    await response.text();
    return { status: response.status, ms: performance.now() - started };
  }),
);
process.send(answers, () => process.disconnect());
