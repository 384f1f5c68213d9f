import { z } from 'zod';
import { isLive, revisitStatus, type Decision } from '../memory/decision.ts';
import { edgesAround } from '../memory/links.ts';
import { plannedIn } from '../memory/proposing.ts';
import { rankByWords } from '../memory/relevance.ts';
import { findConflicts } from '../memory/ruled-out.ts';
import { suggestForContext } from '../review/modes/context-suggestions.ts';
import { recallRelated, type Memory } from '../review/modes/recall.ts';
import { unique } from '../source/lists.ts';
import { sentencesOf } from '../source/prose.ts';
import { entryJson, readMemory } from './entries.ts';
import { text, tool } from './tool.ts';

const MAX_LINKS_EACH = 10;

/** Some entries with all that is linked to them, two ways, and the resources of both. */
function withBackground(found: readonly Decision[], memory: Memory) {
  const edges = found.flatMap((decision) => edgesAround(decision, memory.decisions, MAX_LINKS_EACH));
  const linked = unique(edges.flatMap(({ reached }) => reached ?? [])).filter(
    (decision) => !found.includes(decision),
  );
  const all = [...found, ...linked];
  return {
    linked: linked.map((decision) => entryJson(decision, memory)),
    links: all.flatMap(({ key, links }) => links.map((link) => ({ from: key, ...link }))),
    resources: all.flatMap(({ key, resources }) =>
      resources.map(({ path, url = path, ...resource }) => ({ key, ...resource, url })),
    ),
  };
}

const getRelevantContext = tool({
  name: 'get_relevant_context',
  description:
    'Find what the team has decided, tried and learnt about a topic, with the failures and ADRs linked to it. Call it before designing.',
  needs: 'read',
  input: {
    query: text(2000).describe('A few words, such as "database connections"'),
    limit: z.int().min(1).max(50).default(10),
  },
  async run({ query, limit }, call) {
    const memory = await (await call.repository()).withStore('read', readMemory);
    const ranked = rankByWords(query, memory.decisions.filter(isLive));
    const shown = ranked.slice(0, limit);
    return {
      entries: shown.map(({ decision, relevance }) => ({
        ...entryJson(decision, memory),
        relevance: Number(relevance.toFixed(2)),
      })),
      ...withBackground(
        shown.map(({ decision }) => decision),
        memory,
      ),
      more: ranked.length - shown.length,
    };
  },
});

const checkProposal = tool({
  name: 'check_proposal',
  description:
    'Hold a plan, in words, against the rejected approaches and constraints. Call it before writing code.',
  needs: 'read',
  input: { proposal: text(20_000).describe('The plan') },
  async run({ proposal }, call) {
    const memory = await (await call.repository()).withStore('read', readMemory);
    const sentences = sentencesOf(proposal);
    const conflicts = findConflicts(sentences, memory.decisions.filter(isLive), plannedIn);
    const against = conflicts.map(({ decision }) => decision);
    const holds = (decision: Decision): boolean =>
      decision.status === 'active' &&
      (decision.kind === 'constraint' ||
        revisitStatus(decision, memory.facts, memory.today)?.result !== 'met');
    const related = recallRelated(sentences, memory, (decision) => against.includes(decision)).map(
      ({ decision }) => decision,
    );
    return {
      verdict: against.some(holds) ? 'conflict' : against.length + related.length > 0 ? 'caution' : 'clear',
      conflicts: conflicts.map(({ decision, words }) => ({ ...entryJson(decision, memory), words })),
      related: related.map((decision) => entryJson(decision, memory)),
      ...withBackground([...against, ...related], memory),
      suggestions: suggestForContext(sentences, memory.decisions),
    };
  },
});

export const RECALL_TOOLS = [getRelevantContext, checkProposal];
