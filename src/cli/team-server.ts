import { timedFetch } from '../github/timed-fetch.ts';
import type { Decision } from '../memory/decision.ts';
import type { Fact, Facts } from '../memory/team-facts.ts';
import { InputError, messageOf } from '../source/problem.ts';
import type { Terminal } from './terminal.ts';

export interface TeamServer {
  /** Without a closing slash. */
  url: string;
  headers: Record<string, string>;
}

export function teamServer(typed: string, { env }: Terminal): TeamServer {
  if (!/^https?:$/.test(URL.parse(typed)?.protocol ?? ''))
    throw new InputError(`--server: \`${typed}\` is not an http or https address.`);
  if (!env.PATTERNS_TOKEN) throw new InputError('`--server` needs a token in `PATTERNS_TOKEN`.');
  return {
    url: typed.replace(/(\/mcp)?\/*$/, ''),
    headers: { authorization: `Bearer ${env.PATTERNS_TOKEN.trim()}` },
  };
}

export function unreachable({ url }: TeamServer, error: unknown): InputError {
  return new InputError(
    `\`${url}\` did not answer as the app would: ${messageOf((error as Error).cause ?? error)}`,
  );
}

export async function fetchMemory(
  server: TeamServer,
  repo: string | undefined,
): Promise<{ decisions: Decision[]; facts: Facts }> {
  if (!/^[\w-]+\/[\w.-]+$/.test(repo ?? '')) throw new InputError('`--server` needs `--repo owner/name`.');
  let answer: { decisions?: Decision[]; facts?: Record<string, Fact>; error?: string };
  try {
    const response = await timedFetch(`${server.url}/api/repos/${repo ?? ''}/decisions`, {
      headers: server.headers,
      redirect: 'error',
    });
    answer = (await response.json()) as typeof answer;
  } catch (error) {
    throw unreachable(server, error);
  }
  if (!answer.decisions) throw new InputError(`The server refused: ${answer.error ?? 'it gave no cause.'}`);
  return { decisions: answer.decisions, facts: new Map(Object.entries(answer.facts ?? {})) };
}
