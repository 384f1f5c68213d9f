import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import type { Indexing } from '../facts/load-project.ts';
import type { Policy } from '../review/policy.ts';
import type { Story } from '../review/modes/story.ts';
import type { Change } from '../source/change.ts';
import { once } from '../source/lists.ts';
import type { Snapshot } from '../source/snapshot.ts';
import type { RepositoryDb } from '../store/schema.ts';
import { storable } from '../source/yaml-file.ts';

/** A repository's code, and what it is held to: a checkout, or the default branch on GitHub. */
export interface Code {
  snapshot: Snapshot;
  policy: Policy;
  indexing: Indexing;
  /** A path as an agent gives it, from the root. One that leaves the repository is refused. */
  pathOf(typed: string): string;
  /** The working tree against a base. Only a checkout has one. */
  workingChange?(
    base: string | undefined,
  ): Promise<{ change: Change; policy: Policy; commits: Story['commits'] }>;
}

export interface Repository {
  name: string;
  /** Who is calling, as far as the token or the machine vouches for it. */
  caller: string;
  /** Writing happens in one transaction, and is refused to a caller who may only read. */
  withStore<T>(access: 'read' | 'write', work: (scope: RepositoryDb) => Promise<T>): Promise<T>;
}

export interface Memories {
  /** By `repo_name`, or the only one there is. */
  repository(name: string | undefined): Promise<Repository>;
  /** The names that `repo_name` can take. */
  names(): Promise<string[]>;
}

/** Hands a call to a team's server. */
export type Forward = (tool: string, args: Record<string, unknown>) => Promise<CallToolResult>;

/** Where the tools run. */
export interface Host {
  memory: Memories | Forward;
  codeOf(name: string | undefined): Promise<Code>;
}

export function text(most: number) {
  return z.string().trim().min(1).max(most).overwrite(storable);
}

const COMMON = {
  repo_name: text(200)
    .optional()
    .describe('owner/name. Needed only when the token reaches several repositories'),
  user_id: text(100).optional().describe('A label for the history. It grants nothing'),
};

export interface Call {
  memories: () => Memories;
  repository: () => Promise<Repository>;
  code: () => Promise<Code>;
  /** The caller with their label, for the history. */
  actor: () => Promise<string>;
}

export interface Tool {
  name: string;
  description: string;
  input: z.ZodObject;
  /** `code` tools run beside the checkout, even when the memory is on a team's server. */
  needs: 'code' | 'read' | 'write';
  run(args: Record<string, unknown>, host: Host): Promise<object>;
}

export function tool<Shape extends z.ZodRawShape>(
  definition: Pick<Tool, 'name' | 'description' | 'needs'> & {
    input: Shape;
    run(args: z.output<z.ZodObject<Shape>>, call: Call): object | Promise<object>;
  },
): Tool {
  return {
    ...definition,
    input: z.object({ ...definition.input, ...COMMON }),
    async run(args, host) {
      const { repo_name: name, user_id: label } = args as z.output<z.ZodObject<typeof COMMON>>;
      const memories = (): Memories => {
        if (typeof host.memory === 'function')
          throw new Error(`${definition.name} needs memory, and so has to be forwarded.`);
        return host.memory;
      };
      const repository = once(() => memories().repository(name));
      const actor = async (): Promise<string> => (await repository()).caller + (label ? ` for ${label}` : '');
      return definition.run(args as z.output<z.ZodObject<Shape>>, {
        memories,
        repository,
        actor,
        code: () => host.codeOf(name),
      });
    },
  };
}
