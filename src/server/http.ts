import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { unescape } from 'node:querystring';
import type { Logger } from 'pino';
import { codeOf, InputError, messageOf } from '../source/problem.ts';

// Longer than the minute for which load balancers reuse a connection, or they send deliveries down one that is closing.
const KEEP_ALIVE_MS = 75_000;

export interface Reply {
  status: number;
  /** Text is sent as it is, anything else as JSON. */
  body?: string | object;
  headers?: Record<string, string>;
}

/** `steps` are the parts of the path that its `*`s stand for. */
export type Route = (request: IncomingMessage, url: URL, steps?: string[]) => Reply | Promise<Reply>;

/** By method and path, as in `GET /healthz`. A `*` stands for one step. */
export type Routes = Partial<Record<string, Route>>;

export interface Listener {
  url: string;
  close(): Promise<void>;
}

export function failure(status: number, error: string): Reply {
  return { status, body: { error } };
}

async function answer(routes: Routes, request: IncomingMessage, log: Logger): Promise<Reply> {
  const url = URL.parse(`http://host${request.url ?? ''}`);
  const wanted =
    `${request.method === 'HEAD' ? 'GET' : (request.method ?? '')} ${url?.pathname.replace(/(?<=.)\/$/, '') ?? ''}`.split(
      '/',
    );
  const [name = '', route] =
    Object.entries(routes).find(([candidate]) => {
      const parts = candidate.split('/');
      return parts.length === wanted.length && parts.every((part, at) => part === '*' || part === wanted[at]);
    }) ?? [];
  const steps = wanted.filter((_, at) => name.split('/')[at] === '*').map((step) => unescape(step));
  try {
    return route && url ? await route(request, url, steps) : failure(404, 'Not found.');
  } catch (error) {
    log.error(
      { path: url?.pathname, delivery: request.headers['x-github-delivery'] },
      `A request failed: ${messageOf(error)}`,
    );
    return failure(500, 'Internal error.');
  }
}

export async function listen(routes: Routes, host: string, port: number, log: Logger): Promise<Listener> {
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    void answer(routes, request, log).then(({ status, body = '', headers }) => {
      const isText = typeof body === 'string';
      response.writeHead(status, {
        'content-type': isText ? 'text/plain; charset=utf-8' : 'application/json',
        ...headers,
      });
      response.end(isText ? body : JSON.stringify(body));
    });
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new InputError(
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} is in use. Set PORT to another.`
        : `Cannot listen on ${host}:${port}: ${messageOf(error)}`,
    );
  }
  const shownHost =
    host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${shownHost}:${(server.address() as AddressInfo).port}`,
    async close() {
      // A browser's spare connection never sends a request, and would keep the server open.
      const impatience = setTimeout(() => server.closeAllConnections(), 2000);
      await once(server.close(), 'close');
      clearTimeout(impatience);
    },
  };
}
