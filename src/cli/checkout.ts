import { basename, isAbsolute, relative } from 'node:path';
import type { FactsCache } from '../facts/load.ts';
import { dayOf } from '../memory/dates.ts';
import type { Decision } from '../memory/decision.ts';
import { normalKey } from '../memory/decisions-file.ts';
import type { Facts } from '../memory/team-facts.ts';
import type { Code } from '../mcp/tool.ts';
import { OFFLINE } from '../review/config.ts';
import type { Policy } from '../review/policy.ts';
import { diskSnapshot, listFolder, listWorkingTree } from '../source/disk-snapshot.ts';
import { authorsSince, gitAnswer } from '../source/git.ts';
import { innerPath } from '../source/inner-path.ts';
import { uniqueBy } from '../source/lists.ts';
import { describeProblem, InputError } from '../source/problem.ts';
import type { Snapshot } from '../source/snapshot.ts';
import { filePolicy } from './file-policy.ts';
import { readLocalChange } from './local-change.ts';
import type { Location } from './workspace.ts';

/** `owner/name`, where the checkout has a remote that says so. */
export async function remoteName({ root, isRepository }: Location): Promise<string | undefined> {
  const url = isRepository ? await gitAnswer(root, ['config', '--get', 'remote.origin.url']) : undefined;
  return /^(?:\w+:\/\/[^/]+\/|[\w.@-]+:)(?:.*\/)?([\w-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(url ?? '')?.[1];
}

export function isNameOf(typed: string, name: string, { root }: Location): boolean {
  return [name, name.split('/').at(-1), basename(root)].some(
    (each) => each?.toLowerCase() === typed.toLowerCase(),
  );
}

/** What is remembered outside the repository's files. A team's server stands over those files, and an agent's proposals under them. */
export interface Remembered {
  decisions: Decision[];
  facts?: Facts;
  isAuthority: boolean;
}

export async function checkoutCode(
  { root, isRepository }: Location,
  remembered: Remembered,
  cache: FactsCache,
): Promise<Code> {
  async function policyOf(snapshot: Snapshot, commit: string | undefined): Promise<Policy> {
    const own = await filePolicy({
      ...{ snapshot, extra: [], today: dayOf(new Date()), readExtended: OFFLINE, cache },
      authorsSince: async (day) => (commit === undefined ? undefined : authorsSince(root, commit, day)),
    });
    const { decisions, facts = [], isAuthority } = remembered;
    const all = isAuthority ? [...decisions, ...own.decisions] : [...own.decisions, ...decisions];
    return {
      ...own,
      decisions: uniqueBy(all, ({ key }) => normalKey(key)),
      facts: new Map([...own.facts, ...facts]),
    };
  }
  const snapshot = await diskSnapshot(root, isRepository ? await listWorkingTree(root) : listFolder(root));
  const policy = await policyOf(snapshot, undefined);
  if (policy.problems.config.length > 0)
    throw new InputError(policy.problems.config.map(describeProblem).join('\n'));
  const code: Code = {
    ...{ snapshot, policy, indexing: { cache } },
    pathOf: (typed) => innerPath(isAbsolute(typed) ? relative(root, typed) || '.' : typed, 'path'),
  };
  if (!isRepository) return code;
  return {
    ...code,
    async workingChange(base) {
      const { change, baseSnapshot, baseCommit, commits } = await readLocalChange(root, { base });
      return { change, commits, policy: await policyOf(baseSnapshot, baseCommit) };
    },
  };
}
