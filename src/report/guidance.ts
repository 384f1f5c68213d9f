import type { Guidance } from '../review/findings.ts';
import type { Citation } from '../review/modes/citations.ts';
import type { Claim } from '../review/modes/claims.ts';
import { activeSignals, type ModeState } from '../review/modes/mode.ts';
import type { Recalled } from '../review/modes/recall.ts';
import type { Departure } from '../review/modes/siblings.ts';
import { nameList, sentence } from '../source/wording.ts';
import { references, reasons, revisitLine } from './decisions.ts';
import { paragraph, place, present, section, type Block, type Item } from './document.ts';

const MAX_SUGGESTIONS = 4;

type PathMapper = (path: string) => string;

export function recalledItem({ decision, revisit, words }: Recalled): Item {
  const verdict = decision.kind === 'constraint' ? 'is ruled out by a constraint' : 'was rejected';
  const lead =
    words === undefined
      ? `A ${decision.kind}`
      : `\`${words}\` ${verdict}${decision.decided ? ` (${decision.decided})` : ''}`;
  return {
    line: [{ strong: lead }, ', ', ...references(decision), ': ', ...reasons(decision)],
    details: present([revisitLine(decision, revisit)]),
  };
}

function departureItem(
  { files, folder, habit, followers, siblings, example }: Departure,
  mapPath: PathMapper,
): Item {
  const verb = files.length > 1 ? 'do' : 'does';
  return {
    line: `${followers} of the ${siblings} like files in \`${mapPath(folder) || '.'}\` ${habit}, as \`${mapPath(example)}\` shows. ${nameList(files.map(mapPath))} ${verb} not.`,
  };
}

function claimItem({ pattern, instance, lookAlike }: Claim, mapPath: PathMapper): Item {
  if (instance) {
    const score = instance.evaluation
      ? `, and scores ${instance.evaluation.overall.toFixed(1)} out of 10`
      : '';
    return {
      line: [
        `${pattern.name} is in \`${instance.symbol}\`, at `,
        place(mapPath(instance.file), instance.span.start),
        `${score}.`,
      ],
    };
  }
  const other = lookAlike ? ` \`${lookAlike.symbol}\` has the structure of ${lookAlike.signature.name}.` : '';
  return {
    line: `${pattern.name} is named, but was not recognised in the changed code.${other} \`/patterns explain ${pattern.id}\` says what is looked for.`,
  };
}

function citationItem({ written, decision }: Citation): Item {
  if (!decision) return { line: `No decision or pattern is known as \`${written}\`.` };
  const state = decision.status === 'active' ? '' : `, which is ${decision.status}`;
  return { line: ['It cites ', { code: decision.key }, `${state}: `, sentence(decision.why)] };
}

export function alertBlocks({ divergences }: Guidance, mapPath: PathMapper): Block[] {
  return section(
    'Divergence',
    divergences.map((departure) => departureItem(departure, mapPath)),
  );
}

export function guidanceBlocks(guidance: Guidance, mapPath: PathMapper): Block[] {
  const { conflicts, related, departures, divergences, claims, citations, suggestions, workflows } = guidance;
  const fired = activeSignals(guidance.modes).map(
    ({ mode, strength, signal }) => `${mode} (${strength}: ${signal})`,
  );
  return [
    ...section('Before you build', [
      ...[...conflicts, ...related].map(recalledItem),
      ...departures
        .filter((entry) => !divergences.includes(entry))
        .map((entry) => departureItem(entry, mapPath)),
    ]),
    ...section(
      'Patterns that may suit',
      suggestions
        .slice(0, MAX_SUGGESTIONS)
        .map(({ name, intent, topic }) => ({ line: `${name}, for "${topic}": ${intent}` })),
    ),
    ...section('Named in the text', [
      ...claims.map((claim) => claimItem(claim, mapPath)),
      ...citations.filter(({ pattern }) => !pattern).map(citationItem),
    ]),
    paragraph(
      ...workflows.map(({ signature }) => `Workflow: ${signature.name}. ${signature.in_commits}`),
      fired.length > 0 && `Modes: ${fired.join('; ')}.`,
    ),
  ];
}

/** Each mode, whether or not it fired. */
export function modeItems(states: readonly ModeState[]): Item[] {
  return states.map(({ mode, strongest, isActive, isDisabled }) => {
    const seen = strongest && `${strongest.strength} signal: ${strongest.signal}`;
    const verdict = isDisabled ? 'is disabled' : isActive ? 'fired' : 'did not fire';
    return { line: [{ strong: mode }, ` ${verdict} (${seen ?? 'no signal'}).`] };
  });
}

export function issueComment(conflicts: readonly Recalled[]): Block[] {
  return [
    paragraph('This team has been here before:'),
    { list: conflicts.map(recalledItem) },
    paragraph(
      `\`/patterns why ${conflicts[0]?.decision.key ?? ''}\` has the background. If things have changed, \`/patterns forget\` retires a decision.`,
    ),
  ];
}

export function recalledJson({
  decision: { key, kind, status, why, instead },
  revisit,
  words,
}: Recalled): object {
  return { key, kind, status, why, instead, words, revisit: revisit?.result };
}

export function guidanceJson(guidance: Guidance, mapPath: PathMapper): object {
  const { conflicts, related, departures, divergences, claims, citations, suggestions, workflows } = guidance;
  return {
    posted: guidance.isWorthPosting,
    conflicts: conflicts.map(recalledJson),
    related: related.map(recalledJson),
    departures: [...new Set([...divergences, ...departures])].map(({ folder, habit, files }) => ({
      folder: mapPath(folder),
      habit,
      files: files.map(mapPath),
    })),
    claims: claims.map(({ pattern, instance }) => ({
      pattern: pattern.id,
      found: instance !== undefined,
      file: instance && mapPath(instance.file),
      score: instance?.evaluation?.overall,
    })),
    cited: citations.flatMap(({ decision }) => decision?.key ?? []),
    suggestions: suggestions.map(({ id, relevance, topic }) => ({ pattern: id, relevance, topic })),
    workflows: workflows.map(({ signature, confidence }) => ({ pattern: signature.id, confidence })),
  };
}
