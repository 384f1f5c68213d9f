import { NO_CACHE } from '../facts/load.ts';
import { compileMatcher, findBreaches, type Breach } from '../memory/breaches.ts';
import { namesADay } from '../memory/dates.ts';
import {
  factsAskedBy,
  hasMatcher,
  isLive,
  revisitStatus,
  standingOf,
  type Decision,
  type Standing,
} from '../memory/decision.ts';
import { normalKey } from '../memory/decisions-file.ts';
import { LOC, measureTree } from '../memory/measure.ts';
import { measured } from '../memory/team-facts.ts';
import { lineSpan } from '../source/lines.ts';
import { unique, uniqueBy } from '../source/lists.ts';
import type { Skipped } from '../source/snapshot.ts';
import { nameList, sentence } from '../source/wording.ts';
import { findAddedDesigns, namesDesigns } from './added-designs.ts';
import { textSearch } from './added-text.ts';
import { findAddedUses } from './added-uses.ts';
import type { DecisionFinding, Unchecked } from './findings.ts';
import { decisionPrints } from './fingerprints.ts';
import type { Policy } from './policy.ts';
import type { Sides } from './sides.ts';

export interface DecisionChecks {
  findings: DecisionFinding[];
  unchecked: Unchecked[];
  unread: Skipped[];
  applied: string[];
}

export async function checkDecisions(
  sides: Sides,
  policy: Policy,
  leftOut: readonly Skipped[] = [],
): Promise<DecisionChecks> {
  const live = policy.decisions.filter((decision) => isLive(decision) && hasMatcher(decision.match));
  const compiled = live.map((decision) => ({ decision, matcher: compileMatcher(decision.match) }));
  const { uses, unread } = await findAddedUses(sides, (use) =>
    compiled.some(({ matcher }) => matcher.matchesUse(use)),
  );
  const designs = findAddedDesigns(
    sides,
    live.map(({ match }) => match),
    policy.config,
  );
  const search = textSearch(sides, policy.config);
  const checks: DecisionChecks = { findings: [], unchecked: [], unread, applied: live.map(({ key }) => key) };

  for (const { decision, matcher } of compiled) {
    const written = await search(decision.match, matcher);
    const breaches = uniqueBy(
      [...findBreaches(matcher, { uses, designs, files: sides.change.files }), ...written.breaches],
      ({ file, line }) => `${line} ${file}`,
    );
    const unknown = [
      ...leftOut,
      ...written.unread,
      ...(decision.match.packages?.length ? unread : []),
      ...(namesDesigns(decision.match) ? sides.head.skipped : []),
    ];
    const hidden = uniqueBy(unknown, ({ file }) => file).filter(({ file }) => matcher.covers(file));
    if (breaches.length + hidden.length === 0) continue;

    const revisit = revisitStatus(decision, policy.facts, policy.today);
    const waiver = policy.waivers.find(({ key }) => normalKey(key) === normalKey(decision.key));
    const standing = standingOf(decision, revisit, waiver !== undefined);
    if (standing === 'blocking' && hidden.length > 0)
      checks.unchecked.push({ key: decision.key, files: hidden });
    const [first] = breaches;
    if (!first) continue;
    checks.findings.push({
      kind: standing === 'due' ? 'revisit' : 'decision',
      rule: decision.key,
      file: first.file,
      span: lineSpan(first.line),
      line: first.line,
      placement: standing === 'blocking' || standing === 'warning' ? 'inline' : 'summary',
      ...decisionPrints(decision.key),
      message: describe(decision, breaches, standing),
      decision,
      standing,
      breaches,
      revisit,
      isMetOnMerge:
        revisit !== undefined && revisit.result !== 'met' && (await isMetOnMerge(decision, sides, policy)),
      waiver,
      linked: linksOf(decision, policy.decisions),
    });
  }
  return checks;
}

/** A change cannot meet a condition for itself, but its author should know that it would. */
async function isMetOnMerge(
  decision: Decision,
  { change }: Sides,
  { facts, today }: Policy,
): Promise<boolean> {
  const asked = factsAskedBy(decision).filter((name) => facts.get(name)?.source !== 'reported');
  const merged = await measureTree(
    change.head,
    asked.filter((name) => name !== LOC),
    NO_CACHE,
  );
  const after = new Map([...facts, ...measured(merged, today)]);
  return revisitStatus(decision, after, today)?.result === 'met';
}

function linksOf({ links }: Decision, all: readonly Decision[]): DecisionFinding['linked'] {
  return links
    .filter(({ proposed }) => !proposed)
    .flatMap(({ to, relation }) =>
      all.filter(({ key }) => normalKey(key) === normalKey(to)).map((decision) => ({ relation, decision })),
    );
}

/** `moment` was rejected on 2025-11-04. */
export function headline({ kind, decided, status }: Decision, breaches: readonly Breach[]): string {
  const names = unique(breaches.map(({ name }) => name));
  const [be, was] = names.length > 1 ? ['are', 'were'] : ['is', 'was'];
  if (status === 'proposed') return `${nameList(names, 3)} ${be} proposed for rejection`;
  const when = decided === undefined ? '' : ` ${namesADay(decided) ? 'on' : 'in'} ${decided}`;
  const verdicts: Record<Decision['kind'], string> = {
    rejection: `${was} rejected${when}`,
    constraint: `${be} ruled out by a constraint${when && ` set${when}`}`,
    failure: `failed before${when && `,${when}`}`,
    convention: `${be} against a convention${when && ` agreed${when}`}`,
    note: `${be} the subject of a note${when && ` made${when}`}`,
  };
  return `${nameList(names, 3)} ${verdicts[kind]}`;
}

const OUTCOMES: Partial<Record<Standing, string>> = {
  due: 'Its `revisit_when` is met, so it no longer blocks and is due for another look.',
  waived: 'It is waived here.',
};

function describe(decision: Decision, breaches: Breach[], standing: Standing): string {
  const { key, why, instead } = decision;
  const parts = [
    `${headline(decision, breaches)} (\`${key}\`): ${sentence(why)}`,
    instead && `Instead: ${sentence(instead)}`,
    OUTCOMES[standing],
  ];
  return parts.filter(Boolean).join(' ');
}
