import type { SourceFile } from '../../facts/source-file.ts';
import type { Candidate } from './candidate.ts';

/** A coding pattern is summed up for its file: one candidate, from the lines of all its uses. */
export function tally(
  file: SourceFile,
  lines: readonly number[],
  signals: Record<string, boolean>,
): Candidate[] {
  const [module] = file.functions;
  if (!module || lines.length === 0) return [];
  const sorted = lines.toSorted((a, b) => a - b);
  const span = { start: sorted[0] ?? 1, end: sorted.at(-1) ?? 1 };
  return [
    {
      form: 'file',
      subject: module,
      span,
      uses: lines.length,
      signals,
      typed: false,
      roles: [],
      operations: [],
      flaws: [],
    },
  ];
}

export function idiomLines(file: SourceFile, kind: string): number[] {
  return file.functions.flatMap(({ idioms }) =>
    idioms.filter((idiom) => idiom.kind === kind).map(({ line }) => line),
  );
}
