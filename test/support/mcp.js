import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { expect } from 'vitest';
import { scratchFolder } from './scratch.js';

/** The arguments that make Node run `patterns` from its source. */
export const PATTERNS = [
  ...['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href],
  fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url)),
];

async function connect(transport) {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(transport);
  return {
    client,
    close: () => client.close(),
    async call(name, args = {}) {
      const result = await client.callTool({ name, arguments: args });
      expect(result.isError, result.content[0].text).toBeUndefined();
      return JSON.parse(result.content[0].text);
    },
    async refusal(name, args = {}) {
      const result = await client.callTool({ name, arguments: args });
      expect(result.isError).toBe(true);
      return result.content[0].text;
    },
  };
}

export function overHttp(url, token) {
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  return connect(new StreamableHTTPClientTransport(new URL(`${url}/mcp`), { requestInit: { headers } }));
}

export function overStdio(cwd, env, ...args) {
  const variables = { PATH: process.env.PATH, PATTERNS_CACHE_DIR: scratchFolder(), ...env };
  return connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [...PATTERNS, 'mcp', ...args],
      cwd,
      env: variables,
    }),
  );
}

/** Saves a failure and a constraint, links them, attaches an ADR, and expects all three back. */
export async function expectRoundTrip({ call }) {
  await call('save_event', {
    key: 'pool_exhaustion',
    signal_type: 'pattern',
    value: 'The importer opened a Postgres connection for each row',
    certainty: 0.9,
    user_id: 'lead',
  });
  await call('save_event', {
    key: 'max-twenty',
    signal_type: 'claim',
    value: 20,
    gloss: 'No service may hold more than twenty.',
    meta: { revisit_when: 'team > 10', ticket: 7 },
  });
  await call('save_event', { key: 'tabs', signal_type: 'preference', value: 'Indent with tabs' });
  await call('link_events', {
    source_key: 'pool_exhaustion',
    source_signal_type: 'pattern',
    target_key: 'max-twenty',
    target_signal_type: 'claim',
    relationship: 'ENABLES',
  });
  await call('link_resource', {
    key: 'max-twenty',
    signal_type: 'claim',
    resource_type: 'adr',
    resource: { name: 'ADR-004', url: 'docs/adr/004.md' },
  });
  expect(await call('get_relevant_context', { query: 'database connections' })).toMatchObject({
    entries: [
      { key: 'pool_exhaustion', kind: 'failure', signal_type: 'pattern', status: 'proposed', certainty: 0.9 },
    ],
    linked: [{ key: 'max-twenty', kind: 'constraint', revisit: 'unknown', meta: { ticket: 7 } }],
    links: [{ from: 'pool_exhaustion', relation: 'ENABLES', to: 'max-twenty' }],
    resources: [{ key: 'max-twenty', name: 'ADR-004', type: 'adr', url: 'docs/adr/004.md' }],
  });
}
