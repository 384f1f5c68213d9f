import { WebStandardStreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import getRawBody from 'raw-body';
import type { Services } from '../github/session.ts';
import { appHost } from '../mcp/app-host.ts';
import { mcpServer } from '../mcp/server.ts';
import { messageOf } from '../source/problem.ts';
import { grantsOfRequest, UNAUTHORIZED } from './bearer.ts';
import { failure, type Route, type Routes } from './http.ts';

const MAX_BODY_BYTES = 4 * 1024 * 1024;

/** Each request stands alone, so any replica can answer it and a revoked token stops working at once. */
export function mcpRoutes(services: Services): Routes {
  const route: Route = async (request, url) => {
    const grants = await grantsOfRequest(services.database.db, request);
    if (grants.size === 0) return UNAUTHORIZED;
    const { origin, host } = request.headers;
    if (origin !== undefined && URL.parse(origin)?.host !== host)
      return failure(403, 'Requests from other web pages are refused.');
    if (request.method !== 'POST')
      return { ...failure(405, 'This server sends nothing unasked. Use POST.'), headers: { allow: 'POST' } };
    const body = await getRawBody(request, { limit: MAX_BODY_BYTES, encoding: 'utf8' }).catch(
      () => undefined,
    );
    if (body === undefined)
      return {
        ...failure(413, 'The body is incomplete, or larger than the 4 MB limit.'),
        headers: { connection: 'close' },
      };

    const server = mcpServer(appHost(services, grants), (error) =>
      services.log.error(`An MCP tool failed: ${messageOf(error)}`),
    );
    const transport = new WebStandardStreamableHTTPServerTransport({ enableJsonResponse: true });
    try {
      await server.connect(transport);
      const headers = Object.entries(request.headers).map(([name, value]): [string, string] => [
        name,
        String(value),
      ]);
      const response = await transport.handleRequest(new Request(url, { method: 'POST', headers, body }));
      return {
        status: response.status,
        body: await response.text(),
        headers: Object.fromEntries(response.headers),
      };
    } finally {
      await server.close();
    }
  };
  return { 'POST /mcp': route, 'GET /mcp': route, 'DELETE /mcp': route };
}
