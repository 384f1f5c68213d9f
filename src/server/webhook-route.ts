import type { Probot } from 'probot';
import getRawBody from 'raw-body';
import { failure, type Route } from './http.ts';

export const WEBHOOK_PATH = '/api/github/webhooks';
// GitHub sends nothing larger.
const MAX_BODY_BYTES = 25 * 1024 * 1024;

/**
 * In place of Probot's middleware, which buffers any body before checking it, and answers 202 after 9 s
 * whether or not the job was stored. Here a 2xx means that it was.
 */
export function webhookRoute(app: Probot): Route {
  return async (request) => {
    const {
      'x-github-event': name,
      'x-github-delivery': id,
      'x-hub-signature-256': signature,
    } = request.headers;
    if (!/^application\/json\b/i.test(request.headers['content-type'] ?? ''))
      return failure(415, 'The content type must be application/json.');
    if (typeof name !== 'string' || typeof id !== 'string' || typeof signature !== 'string' || !signature) {
      return failure(400, 'X-GitHub-Event, X-GitHub-Delivery and X-Hub-Signature-256 are all required.');
    }

    let body: string;
    try {
      body = (
        await getRawBody(request, { limit: MAX_BODY_BYTES, length: request.headers['content-length'] })
      ).toString();
    } catch (error) {
      const isTooLarge = (error as { status?: number }).status === 413;
      const reply = isTooLarge
        ? failure(413, 'The body is larger than the 25 MB limit.')
        : failure(400, 'The body is incomplete.');
      return { ...reply, headers: { connection: 'close' } };
    }
    if (body === '' || !(await app.webhooks.verify(body, signature)))
      return failure(400, 'The signature does not match WEBHOOK_SECRET.');

    const payload = parseObject(body);
    if (!payload) return failure(400, 'The body is not a JSON object.');
    await app.receive({ id, name, payload } as Parameters<Probot['receive']>[0]);
    return { status: 200, body: 'ok\n' };
  };
}

function parseObject(text: string): object | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}
