import { z } from 'zod';
import { isLive, revisitStatus } from '../memory/decision.ts';
import { patternCounts, survey } from '../review/survey.ts';
import { groupBy } from '../source/lists.ts';
import { InputError } from '../source/problem.ts';
import { storableData } from '../source/yaml-file.ts';
import { addActivity, listActivity } from '../store/agent-activity.ts';
import { listAgentContexts, listTold, saveAgentContexts } from '../store/contexts.ts';
import type { RepositoryDb } from '../store/schema.ts';
import { countUses } from '../store/uses.ts';
import { readMemory } from './entries.ts';
import { dataInput, writing } from './writing.ts';
import { tool, type Call } from './tool.ts';

const MAX_KEYS = 50;
const MAX_TOPICS = 100;

async function summarise(scope: RepositoryDb): Promise<object> {
  const { decisions, facts, today } = await readMemory(scope);
  const live = decisions.filter(isLive).sort((a, b) => b.certainty - a.certainty);
  const active = live.filter(({ status }) => status === 'active');
  const keys = (list: typeof live): string[] => list.slice(0, MAX_KEYS).map(({ key }) => key);
  return {
    counts: Object.fromEntries(
      [...groupBy(live, ({ kind }) => kind)].map(([kind, { length }]) => [kind, length]),
    ),
    in_force: keys(active),
    proposed: keys(live.filter(({ status }) => status === 'proposed')),
    due: keys(active.filter((decision) => revisitStatus(decision, facts, today)?.result === 'met')),
    activity: await listActivity(scope),
  };
}

const getPodSummary = tool({
  name: 'get_pod_summary',
  description: "An overview of the team's memory: what is in force, proposed and due for another look.",
  needs: 'read',
  input: {},
  async run(args, { memories, repository }) {
    const repositories = await memories().names();
    if (repositories.length > 1 && !('repo_name' in args))
      return { repositories, next: 'Name one with `repo_name`.' };
    const opened = await repository();
    return { repo_name: opened.name, repositories, ...(await opened.withStore('read', summarise)) };
  },
});

const updateSession = tool({
  name: 'update_session',
  description: 'Record that an agent has worked here, and how many interactions it had.',
  needs: 'write',
  input: {
    interactions: z
      .union([z.int().min(0).max(1_000_000), z.array(z.unknown())])
      .default(0)
      .describe('A number, or a list to count'),
  },
  run: ({ interactions }, call) =>
    writing(call, (scope, actor) =>
      addActivity(scope, actor, typeof interactions === 'number' ? interactions : interactions.length),
    ),
});

async function metadataOf(scope: RepositoryDb): Promise<Record<string, unknown>> {
  return Object.fromEntries((await listAgentContexts(scope)).map(({ topic, value }) => [topic, value]));
}

/** What is stored is worth having even when the code is out of reach. */
async function observe(call: Call): Promise<object> {
  try {
    const { snapshot, policy, indexing } = await call.code();
    const surveyed = await survey(snapshot, [...snapshot.files.keys()], policy.config, indexing);
    return {
      stack: surveyed.stack,
      patterns: Object.fromEntries(patternCounts(surveyed).map(({ id, amount }) => [id, amount])),
      notices: surveyed.notices,
    };
  } catch (error) {
    if (error instanceof InputError) return { notices: [error.message] };
    throw error;
  }
}

const getRepoContext = tool({
  name: 'get_repo_context',
  description:
    "The repository's stack and established patterns, what people have told of it, and what agents have saved.",
  needs: 'read',
  input: {},
  async run(_args, call) {
    const repository = await call.repository();
    const stored = await repository.withStore('read', async (scope) => ({
      told: Object.fromEntries((await listTold(scope)).map(({ topic, text }) => [topic, text])),
      metadata: await metadataOf(scope),
      facts: Object.fromEntries((await readMemory(scope)).facts),
      uses: await countUses(scope),
    }));
    return { repo_name: repository.name, ...stored, ...(await observe(call)) };
  },
});

const saveRepoContext = tool({
  name: 'save_repo_context',
  description:
    'Save what is known of the repository, such as its architecture or test strategy. Keys are added or replaced; null removes one.',
  needs: 'write',
  input: { metadata: dataInput },
  run: (args, call) =>
    writing(call, async (scope, actor) => {
      await saveAgentContexts(scope, storableData(args.metadata), actor);
      const metadata = await metadataOf(scope);
      if (Object.keys(metadata).length > MAX_TOPICS)
        throw new InputError(`\`metadata\`: a repository has ${MAX_TOPICS} keys at most. Nothing was saved.`);
      return { metadata };
    }),
});

export const OVERVIEW_TOOLS = [getPodSummary, updateSession, getRepoContext, saveRepoContext];
