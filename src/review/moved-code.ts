import { basePaths, headPaths } from '../source/change.ts';
import { isSource } from '../source/file-class.ts';
import { groupBy } from '../source/lists.ts';
import { bareLine } from '../source/renames.ts';
import { readTexts, type Snapshot } from '../source/snapshot.ts';
import type { SmellFinding } from './findings.ts';
import type { ComparableFiles, Sides } from './sides.ts';

// A few lines may be the same by chance.
const MIN_LINES = 10;
const MOSTLY_OLD = 0.6;
const ALL_BUT_OLD = 0.85;

/** Moving code to another holder changes `this.scene` to `app.scene`, and nothing that matters. */
function essence(line: string): string {
  return bareLine(line.replace(/\bthis\.(\w+\.(?=\w+[.(]))?/g, ''));
}

async function linesOf(snapshot: Snapshot, paths: string[]): Promise<Map<string, string[]>> {
  const texts = await readTexts(snapshot, paths.filter(isSource));
  return new Map([...texts].map(([path, text]) => [path, text.split('\n').map(essence)]));
}

/**
 * Pairing follows a smell that keeps its shape. It cannot follow old lines that were cut out of something larger,
 * or given a new wrapper. Those raise nothing, and code that is mostly old earns no comment. A copy is not old.
 */
export async function withoutMovedCode(
  findings: readonly SmellFinding[],
  { change, base }: Sides,
  files: ComparableFiles,
): Promise<SmellFinding[]> {
  const isInQuestion = ({ grew, span, smell }: SmellFinding): boolean =>
    !grew && smell.group === undefined && span.end - span.start >= MIN_LINES;
  if (!findings.some(isInQuestion)) return [...findings];
  const [before, after] = [
    await linesOf(change.base, basePaths(change)),
    await linesOf(change.head, headPaths(change)),
  ];
  const [was, is] = [before, after].map((side) => groupBy([...side.values()].flat(), (line) => line));

  return findings.flatMap((finding) => {
    if (!isInQuestion(finding)) return finding;
    const lines = (after.get(finding.file) ?? [])
      .slice(finding.span.start - 1, finding.span.end)
      .filter(Boolean);
    const oldShare =
      lines.filter((line) => (is?.get(line)?.length ?? 0) <= (was?.get(line)?.length ?? 0)).length /
      lines.length;
    const earlier = base.project.files.get(files.basePathOf(finding.file));
    const isInPlace = [...(earlier?.functions ?? []), ...(earlier?.types ?? [])].some(
      ({ symbol }) => symbol === finding.smell.symbol,
    );
    if (oldShare >= ALL_BUT_OLD && !isInPlace) return [];
    const isQuieter =
      oldShare >= MOSTLY_OLD && finding.placement === 'inline' && (!isInPlace || oldShare >= ALL_BUT_OLD);
    return isQuieter ? { ...finding, placement: 'annotation' } : finding;
  });
}
