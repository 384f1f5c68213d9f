import type { Decision, Matcher } from '../memory/decision.ts';
import type { RevisitStatus, TermStatus } from '../memory/revisit/evaluate.ts';
import { TEAM } from '../memory/team-facts.ts';
import { headline } from '../review/decision-checks.ts';
import type { DecisionFinding } from '../review/findings.ts';
import { nameList, sentence } from '../source/wording.ts';
import { place, present, type Inline, type Item, type Line } from './document.ts';

const MAX_PLACES = 10;

function describeTerm({ term, result, name, fact, day }: TermStatus): string {
  if (term.kind === 'prose') return `\`${term.text}\` is for people to judge`;
  if (day !== undefined)
    return `${day} ${(result === 'met') !== (term.kind === 'date' && term.before) ? 'has come' : 'is still ahead'}`;
  if (name === undefined) return `\`${term.text}\` has no date to count from`;
  if (!fact) return `\`${name}\` is not known (report it with \`/patterns fact ${name} <value>\`)`;
  const known = `${name === TEAM ? 'the team' : `\`${name}\``} is ${fact.value}`;
  if (result === 'unknown') return `${known}, which cannot be compared with \`${term.text}\``;
  return fact.source === 'reported' ? `${known} (reported ${fact.date})` : known;
}

/** Where a decision's condition stands today. */
export function revisitLine(
  { revisit_when: condition }: Decision,
  status: RevisitStatus | undefined,
): Line | undefined {
  if (condition === undefined || !status) return undefined;
  const terms = status.terms.map(describeTerm).join('; ');
  return status.result === 'met'
    ? [{ strong: 'Due for another look.' }, ' ', { code: condition }, ` is met: ${terms}.`]
    : ['Worth revisiting when ', { code: condition }, `: ${terms}.`];
}

export function describeMatcher({
  packages = [],
  patterns = [],
  smells = [],
  files = [],
  code = [],
  text = [],
  paths = [],
  except = [],
}: Matcher): string | undefined {
  const what = present([
    packages.length > 0 && `new imports of, or dependencies on, ${nameList(packages)}`,
    patterns.length + smells.length > 0 && `new instances of ${nameList([...patterns, ...smells])}`,
    code.length > 0 && `new code like ${nameList(code)}`,
    text.length > 0 && `added lines that match ${nameList(text)}`,
    files.length > 0 && `new files that match ${nameList(files)}`,
  ]);
  const where = present([
    paths.length > 0 && `within ${nameList(paths)}`,
    except.length > 0 && `except in ${nameList(except)}`,
  ]);
  return what.length > 0 ? [what.join(', and '), ...where].join(', ') : undefined;
}

export function references({ key, resources, decided_by: by }: Decision): Inline[] {
  const entries = present<Inline>([
    { code: key },
    by !== undefined && `by ${by}`,
    ...resources
      .filter(({ proposed }) => !proposed)
      .map(({ name, url }) => (url === undefined ? name : { link: name, url })),
  ]);
  return entries.flatMap((entry, index) => (index === 0 ? [entry] : [', ', entry]));
}

export function reasons({ why, instead }: Decision): Inline[] {
  return present([sentence(why), instead !== undefined && ` Instead: ${sentence(instead)}`]);
}

function nextStep({ rule: key, standing, waiver }: DecisionFinding): Line | undefined {
  switch (standing) {
    case 'blocking':
    case 'warning':
      return `Needed here? \`/patterns waive ${key} <reason>\``;
    case 'waived':
      return [`Waived here by ${waiver?.by ?? ''}: `, sentence(waiver?.reason ?? '')];
    case 'due':
      return `It no longer blocks. Retire it with \`/patterns forget ${key}\`, or keep it with \`/patterns reaffirm ${key} revisit when <condition>\`.`;
    case 'proposed':
      return `Bring it back? If so, \`/patterns forget ${key}\`. To keep it out, \`/patterns confirm ${key}\`.`;
    case 'note':
      return undefined;
  }
}

/** Who decided what, when and why; what to use instead; where it is broken; and what can be done. */
export function decisionLines(finding: DecisionFinding, mapPath = (path: string) => path): [Line, ...Line[]] {
  const { decision, breaches, revisit, linked } = finding;
  const places = breaches
    .slice(0, MAX_PLACES)
    .flatMap(({ file, line }, index) => [index === 0 ? '' : ', ', place(mapPath(file), line)]);
  const more = breaches.length > MAX_PLACES ? ` and ${breaches.length - MAX_PLACES} more` : '';
  return [
    [{ strong: headline(decision, breaches) }, ' (', ...references(decision), '): ', ...reasons(decision)],
    ...present<Line>([
      ...linked.map(({ relation, decision: other }) => [
        `Linked (${relation}) to `,
        { code: other.key },
        ': ',
        sentence(other.why),
      ]),
      breaches.length > 1 && ['Added in ', ...places, `${more}.`],
      revisitLine(decision, revisit),
      finding.isMetOnMerge &&
        'Merging this would meet that condition. Conditions are judged on the default branch, so land that part first.',
      nextStep(finding),
    ]),
  ];
}

function originOf({ type, path }: Decision['source']): Inline {
  if (type === 'agent') return `an agent (${path})`;
  if (type === 'history') return { code: `commit ${path.slice(0, 10)}` };
  return type === 'file' || type === 'adr'
    ? { code: path }
    : { link: type === 'pull' ? 'a closed pull request' : 'a comment', url: path };
}

const EFFECTS = { block: 'blocks', warn: 'warns of', note: 'notes' } as const;

/** A decision as it stands in memory, apart from any change. */
export function decisionItem(decision: Decision, revisit: RevisitStatus | undefined): Item {
  const { kind, status, enforce, decided, source, match } = decision;
  const matcher = describeMatcher(match);
  const pending = [
    ...decision.links.filter(({ proposed }) => proposed).map(({ relation, to }) => `${relation} ${to}`),
    ...decision.resources.filter(({ proposed }) => proposed).map(({ name, url }) => url ?? name),
  ];
  const isLifted = status !== 'active' || (revisit?.result === 'met' && kind !== 'constraint');
  return {
    line: [
      ...references(decision),
      ` (${present([kind, status !== 'active' && status, decision.scope === 'owner' && 'owner-wide', decided]).join(', ')}): `,
      ...reasons(decision),
    ],
    details: present<Line>([
      [
        matcher
          ? `It ${EFFECTS[isLifted ? 'note' : enforce]} ${matcher}. From `
          : 'It has no matcher, so changes are not checked against it. From ',
        originOf(source),
        '.',
      ],
      revisitLine(decision, revisit),
      pending.length > 0 &&
        `An agent proposes to add ${nameList(pending)}. \`/patterns confirm ${decision.key}\` accepts that.`,
    ]),
  };
}
