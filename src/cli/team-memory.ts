import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import {
  StreamableHTTPClientTransport,
  StreamableHTTPError,
} from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import type { Host } from '../mcp/tool.ts';
import { ownManifest } from '../source/package-root.ts';
import { InputError } from '../source/problem.ts';
import { checkoutCode, isNameOf, remoteName } from './checkout.ts';
import { fetchMemory, unreachable, type TeamServer } from './team-server.ts';
import { cacheFor, type Terminal } from './terminal.ts';
import type { Location } from './workspace.ts';

/** Memory on a team's server, and code from this checkout, which never leaves the machine. */
export async function teamMemory(
  server: TeamServer,
  repo: string | undefined,
  location: Location,
  terminal: Terminal,
): Promise<Host> {
  const own = repo ?? (await remoteName(location));

  // A connection for each call, so that a server that was down is simply tried again.
  async function forward(name: string, args: Record<string, unknown>): Promise<CallToolResult> {
    const client = new Client({ name: 'pattern-steward', version: ownManifest().version });
    const requestInit = { headers: server.headers, redirect: 'error' as const };
    try {
      await client.connect(new StreamableHTTPClientTransport(new URL(`${server.url}/mcp`), { requestInit }));
      return (await client.callTool({ name, arguments: { repo_name: own, ...args } })) as CallToolResult;
    } catch (error) {
      const isRefused = error instanceof StreamableHTTPError && error.code === 401;
      throw isRefused
        ? new InputError('The server refused the token in `PATTERNS_TOKEN`: it is unknown or revoked.')
        : unreachable(server, error);
    } finally {
      await client.close();
    }
  }

  async function nameOnServer(): Promise<string> {
    const name = own ?? (await forward('get_pod_summary', {})).structuredContent?.repo_name;
    if (typeof name !== 'string')
      throw new InputError('This checkout has no remote that names it. Start with `--repo owner/name`.');
    return name;
  }

  return {
    memory: forward,
    async codeOf(typed) {
      const name = await nameOnServer();
      if (typed !== undefined && !isNameOf(typed, name, location))
        throw new InputError(`\`repo_name\`: only the code of \`${name}\` is at hand here.`);
      return checkoutCode(
        location,
        { ...(await fetchMemory(server, name)), isAuthority: true },
        cacheFor(terminal, { cache: true }),
      );
    },
  };
}
