import { once } from 'node:events';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { printDecisions } from '../memory/decisions-file.ts';
import { mcpServer } from '../mcp/server.ts';
import { InputError } from '../source/problem.ts';
import { localMemory } from './local-memory.ts';
import { teamMemory } from './team-memory.ts';
import { teamServer } from './team-server.ts';
import type { Terminal } from './terminal.ts';
import { locate } from './workspace.ts';

export interface McpArguments {
  server?: string;
  repo?: string;
  root: string;
}

/** Serves one client over standard input and output, until it hangs up. */
export async function serveMcp(
  { server: typed, repo, root }: McpArguments,
  terminal: Terminal,
): Promise<void> {
  const url = typed ?? (terminal.env.PATTERNS_SERVER || undefined);
  if (repo !== undefined && url === undefined) throw new InputError('`--repo` needs `--server`.');
  const location = await locate(terminal.cwd, root);
  const local = url === undefined ? await localMemory(location, terminal) : undefined;
  const host = local ?? (await teamMemory(teamServer(url ?? '', terminal), repo, location, terminal));
  const server = mcpServer(host, (error) =>
    terminal.stderr.write(`${String((error as Error).stack ?? error)}\n`),
  );
  const hungUp = once(process.stdin, 'end');
  await server.connect(new StdioServerTransport());
  await hungUp;
  await local?.close();
}

/** Without `status`, an entry is in force as soon as it is pasted into the file, which is how a person confirms it. */
export async function printSaved(terminal: Terminal): Promise<void> {
  const memory = await localMemory(await locate(terminal.cwd, '.'), terminal);
  try {
    const unset = { status: undefined, source: undefined, enforce: undefined, certainty: undefined };
    terminal.stdout.write(
      printDecisions((await memory.proposals()).map((proposal) => ({ ...proposal, ...unset }))),
    );
  } finally {
    await memory.close();
  }
}
