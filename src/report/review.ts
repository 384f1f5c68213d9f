import type { Request } from '../refactor/introduce.ts';
import { isFailing } from '../review/conclusion.ts';
import {
  isDecisionFinding,
  type Finding,
  type PatternFinding,
  type Review,
  type SmellFinding,
} from '../review/findings.ts';
import type { Smell } from '../rules/detect-smells.ts';
import { count, nameList, sentence } from '../source/wording.ts';
import { decisionLines } from './decisions.ts';
import { paragraph, place, present, section, type Block, type Item, type Line } from './document.ts';
import { alertBlocks, guidanceBlocks } from './guidance.ts';
import { refactoringLine, skippedItems } from './items.ts';

export type PathMapper = (path: string) => string;

function sketchOf({ sketch }: Smell): string | undefined {
  return sketch && `// Before\n${sketch.before}\n\n// After\n${sketch.after}`;
}

function commandFor({ pattern, scope: { paths, symbol, line } }: Request): string {
  return `/patterns introduce scope:"${paths.join()}${symbol === undefined ? `:${line ?? 1}` : `#${symbol}`}" pattern:"${pattern}"`;
}

function smellLines({ rule, smell, message, failing, offer }: SmellFinding): Line[] {
  return present<Line>([
    [{ strong: `${smell.signature.name}.` }, ' ', message],
    smell.signature.why,
    [refactoringLine(smell), offer ? [' For a patch: ', { code: commandFor(offer) }] : []].flat(),
    failing && 'Its severity reaches `fail_on`, so it fails the check.',
    `Meant to be this way? Reply \`/patterns dismiss\`, or put \`// patterns-ignore ${rule}: <reason>\` above it.`,
  ]);
}

function patternLines({ rule, instance, flaws }: PatternFinding): Line[] {
  return [
    [{ strong: `${instance.signature.name}.` }, ' ', instance.note],
    ...flaws.map(({ issue, remedy }) => `${issue} ${remedy}`),
    `Meant to be this way? Reply \`/patterns dismiss\`, or put \`// patterns-ignore ${rule}: <reason>\` above \`${instance.symbol}\`.`,
  ];
}

/** All that is said about one finding. */
export function findingLines(finding: Finding): Line[] {
  if (isDecisionFinding(finding)) return decisionLines(finding);
  return finding.kind === 'smell' ? smellLines(finding) : patternLines(finding);
}

/** A finding's comment: a few lines, with the rest folded. */
export function findingBlocks(finding: Finding): Block[] {
  const listing = finding.kind === 'smell' ? sketchOf(finding.smell) : undefined;
  return present<Block>([
    paragraph(...findingLines(finding)),
    listing !== undefined && { folded: 'Before and after', blocks: [{ listing }] },
  ]);
}

/** The verdict in a few words. */
export function reviewTitle(review: Review): string {
  const { findings, settings, unchecked, skipped, gaps, fixed } = review;
  const decisions = findings.filter(isDecisionFinding);
  const tally = (amount: number, singular: string, plural?: string): string | false =>
    amount > 0 && count(amount, singular, plural);
  const standing = (...wanted: string[]): number =>
    decisions.filter((finding) => wanted.includes(finding.standing)).length;
  const parts = present([
    settings.problems.length > 0 &&
      `Invalid ${[...new Set(settings.problems.map(({ file }) => file))].join(' and ')}`,
    tally(standing('blocking'), 'decision broken', 'decisions broken'),
    tally(unchecked.length, 'decision could not be checked', 'decisions could not be checked'),
    tally(standing('due'), 'decision due for another look', 'decisions due for another look'),
    tally(standing('waived'), 'decision waived', 'decisions waived'),
    tally(standing('warning', 'note', 'proposed'), 'decision to know of', 'decisions to know of'),
    tally(findings.filter(({ kind }) => kind === 'smell').length, 'smell'),
    tally(findings.filter(({ kind }) => kind === 'pattern').length, 'pattern'),
    tally(skipped.length, 'file skipped', 'files skipped'),
    gaps.length > 0 && 'partial index',
  ]);
  const credit = present([tally(fixed.length, 'smell fixed', 'smells fixed')]);
  return [...(parts.length > 0 ? parts : ['No design problems found']), ...credit]
    .join(', ')
    .replace(/^p/, 'P');
}

export interface SummaryOptions {
  mapPath?: PathMapper;
  /** Findings that have a comment of their own, and so get one line here. */
  commented?: ReadonlySet<string>;
}

export function reviewSummary(
  review: Review,
  { mapPath = (path) => path, commented = new Set() }: SummaryOptions = {},
): Block[] {
  const { findings, settings, unchecked, fixed } = review;
  const at = ({ file, line }: { file: string; line: number }): Line[] => [place(mapPath(file), line), ' '];
  function itemOf(finding: Finding): Item {
    const isBrief = finding.placement !== 'summary' && commented.has(finding.fingerprint);
    if (isDecisionFinding(finding)) {
      const [first, ...rest] = decisionLines(finding, mapPath);
      return { line: [...at(finding), first].flat(), details: isBrief ? [] : rest };
    }
    const details = finding.kind === 'smell' && !isBrief ? [refactoringLine(finding.smell)] : [];
    const verdict = isFailing(finding) ? ', fails the check' : '';
    return { line: [...at(finding), finding.message, ` (\`${finding.rule}\`${verdict})`].flat(), details };
  }
  const problems = settings.problems.map((problem) => ({ line: [...at(problem), problem.message].flat() }));
  const isInherited = settings.problems.some(({ introduced }) => !introduced);
  const uncheckedItems = unchecked.map(({ key, files }) => ({
    line: `\`${key}\` could not be checked in ${nameList(files.map(({ file }) => mapPath(file)))}. Read those yourself, then \`/patterns waive ${key} <reason>\`.`,
  }));

  return [
    ...section('Invalid settings', problems),
    paragraph(
      isInherited &&
        'The fault is on the base branch, not in this change. A change that repairs the file can pass.',
    ),
    ...section('Decisions', [...findings.filter(isDecisionFinding).map(itemOf), ...uncheckedItems]),
    ...alertBlocks(review.guidance, mapPath),
    ...section('Smells', findings.filter(({ kind }) => kind === 'smell').map(itemOf)),
    ...section('Patterns', findings.filter(({ kind }) => kind === 'pattern').map(itemOf)),
    ...section(
      'Fixed',
      fixed.map(({ signature, symbol, file }) => ({
        line: [`${signature.name} in `, { code: symbol || mapPath(file) }],
      })),
    ),
    ...section(
      'Dismissed',
      review.dismissed.map(({ finding, dismissal: { by, reason } }) => ({
        line: [
          ...at(finding),
          { code: finding.rule },
          `, by ${by}`,
          reason && `: ${sentence(reason)}`,
        ].flat(),
      })),
    ),
    ...section(
      'Once merged',
      settings.descriptions.map((line) => ({ line })),
    ),
    ...guidanceBlocks(review.guidance, mapPath),
    ...section('Skipped', skippedItems([...review.skipped, ...review.binaries], mapPath)),
    paragraph(...review.gaps, ...review.notices),
  ];
}
