import { isLive, revisitStatus, type Decision } from '../memory/decision.ts';
import { normalKey } from '../memory/decisions-file.ts';
import { edgesAmong, edgesAround } from '../memory/links.ts';
import { decisionItem } from '../report/decisions.ts';
import { paragraph, section, type Item } from '../report/document.ts';
import { mermaidGraph } from '../report/graph.ts';
import { unique } from '../source/lists.ts';
import { count } from '../source/wording.ts';
import { searchDecisions } from '../store/decisions.ts';
import { readHistories } from '../store/history.ts';
import { countUses } from '../store/uses.ts';
import { firstWord, unquote } from './arguments.ts';
import { knownDecision, withKey } from './stored-decisions.ts';
import type { CommandContext, Verb } from './verb.ts';

// Past this, a diagram cannot be read.
const MAX_LINKS = 40;
const MAX_HISTORY = 10;

async function itemMaker(
  shown: readonly Decision[],
  context: CommandContext,
): Promise<(decision: Decision) => Item> {
  const facts = await context.facts(shown);
  return (decision) => decisionItem(decision, revisitStatus(decision, facts, context.today));
}

export const decisions: Verb = {
  name: 'decisions',
  usage: '[words]',
  summary: 'List the decisions in force and proposed, or search them',
  access: 'author',
  async run(text, context) {
    const words = unquote(text);
    const live = (await context.decisions()).filter(isLive);
    const found = words
      ? (await searchDecisions(context.store, words)).flatMap((key) => withKey(live, key) ?? [])
      : live;
    const title = [
      { strong: count(found.length, 'decision') },
      ...(words ? [' with ', { code: words.toLowerCase() }] : []),
      '.',
    ];
    return {
      blocks: [
        paragraph(
          title,
          !words &&
            found.length === 0 &&
            'Record one with `/patterns reject`, or in `.github/decisions.yml`.',
        ),
        { list: found.map(await itemMaker(found, context)) },
      ],
    };
  },
};

export const why: Verb = {
  name: 'why',
  usage: '<key>',
  summary: 'Give the reasons behind a decision, following its links',
  access: 'author',
  async run(text, context) {
    const { key } = await knownDecision(firstWord(text)[0], context);
    const all = await context.decisions();
    const decision = withKey(all, key);
    const edges = decision ? edgesAround(decision, all, MAX_LINKS) : [];
    const shown = [decision, ...edges.map(({ reached }) => reached)].filter((entry) => entry !== undefined);
    const itemOf = await itemMaker(shown, context);
    const cited = (await countUses(context.store)).find(
      (use) => use.kind === 'decision' && use.subject === normalKey(key),
    );
    const history = (await readHistories(context.store, key)).get(normalKey(key)) ?? [];
    return {
      blocks: [
        { list: shown.slice(0, 1).map(itemOf) },
        ...section(
          'Behind it',
          edges.map(({ from, relation, to, reached }) => ({
            line: [{ code: from.key }, ` ${relation} `, { code: to.key }],
            details: reached && [itemOf(reached).line, ...(itemOf(reached).details ?? [])],
          })),
        ),
        ...section(
          'History',
          history.slice(-MAX_HISTORY).map(({ at, action, by }) => ({
            line: `${at.slice(0, 10)}: ${action} by ${by.replace(/^(commit \w{10})\w+/, '$1')}`,
          })),
        ),
        paragraph(
          decision && `Certainty: ${decision.certainty}.`,
          cited && `Cited in ${count(cited.pulls, 'pull request')}.`,
        ),
      ],
    };
  },
};

export const graph: Verb = {
  name: 'graph',
  usage: '[key]',
  summary: 'Draw the links between decisions',
  access: 'author',
  async run(text, context) {
    const [typed] = firstWord(text);
    const key = typed && (await knownDecision(typed, context)).key;
    const all = await context.decisions();
    const start = withKey(all, key);
    const edges = start
      ? edgesAround(start, all, MAX_LINKS + 1)
      : edgesAmong(all).filter(({ from }) => isLive(from));
    const drawn = edges.slice(0, MAX_LINKS);
    const nodes = unique([...(start ? [start] : []), ...drawn.flatMap(({ from, to }) => [from, to])]);
    return {
      blocks: [
        nodes.length > 0
          ? { listing: mermaidGraph(nodes, drawn), language: 'mermaid' }
          : paragraph('No decisions are linked yet. Link two with `/patterns link <key> <relation> <key>`.'),
        paragraph(
          edges.length > drawn.length &&
            `Only ${MAX_LINKS} links are drawn. Name a key to see those around it.`,
        ),
      ],
    };
  },
};
