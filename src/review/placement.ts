import { worthOf } from '../rules/suggestions.ts';
import type { Change } from '../source/change.ts';
import { contains, lineSpan, type Span } from '../source/lines.ts';
import { memoize } from '../source/lists.ts';
import { isDecisionFinding, type Finding } from './findings.ts';

const MAX_SMELL_COMMENTS = 5;

/** Decisions first, those that block before the rest; then smells by impact times feasibility. */
function rankOf(finding: Finding): number {
  if (isDecisionFinding(finding)) return finding.standing === 'blocking' ? 200 : 100;
  return finding.kind === 'smell'
    ? worthOf(finding.smell) + (finding.failing ? 50 : 0)
    : finding.flaws.reduce((sum, { cost }) => sum + cost, 1);
}

function anchorsOf(finding: Finding): { file: string; span: Span }[] {
  if (isDecisionFinding(finding))
    return finding.breaches.map(({ file, line }) => ({ file, span: lineSpan(line) }));
  if (finding.kind === 'smell') return finding.smell.anchors.map((span) => ({ file: finding.file, span }));
  const atFlaws = finding.flaws.map(({ file, line }) => ({ file, span: lineSpan(line) }));
  return [...atFlaws, { file: finding.file, span: finding.span }];
}

/**
 * Orders findings and settles where each is said. One that asks to be inline stays so only on a line that
 * the change wrote and within the limits; otherwise it becomes an annotation. None is dropped.
 */
export async function place(
  findings: readonly Finding[],
  change: Change,
  maxComments: number,
): Promise<Finding[]> {
  const changed = new Map(change.files.map((file) => [file.path, file]));
  const addedLines = memoize(async (path: string) => {
    const file = changed.get(path);
    return file ? [...(await change.addedLines(file))] : [];
  });
  async function anchor(finding: Finding): Promise<Finding | undefined> {
    for (const { file, span } of anchorsOf(finding)) {
      const line = (await addedLines(file)).find((added) => contains(span, added));
      if (line !== undefined)
        return isDecisionFinding(finding) || file !== finding.file
          ? { ...finding, file, span, line }
          : { ...finding, line };
    }
    return undefined;
  }

  const placed: Finding[] = [];
  const symbols = new Set<string>();
  let comments = 0;
  for (const finding of findings.toSorted((a, b) => rankOf(b) - rankOf(a))) {
    const anchored = finding.placement === 'summary' ? undefined : await anchor(finding);
    const symbol = isDecisionFinding(finding)
      ? undefined
      : `${finding.file}\0${(finding.kind === 'smell' ? finding.smell : finding.instance).symbol}`;
    const hasRoom =
      comments < maxComments &&
      (symbol === undefined || (symbols.size < MAX_SMELL_COMMENTS && !symbols.has(symbol)));
    if (finding.placement === 'inline' && anchored && hasRoom) {
      comments++;
      if (symbol !== undefined) symbols.add(symbol);
      placed.push(anchored);
    } else
      placed.push({
        ...(anchored ?? finding),
        placement: finding.placement === 'summary' ? 'summary' : 'annotation',
      });
  }
  return placed;
}
