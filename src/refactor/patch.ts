import { formatPatch, structuredPatch } from 'diff';
import type { Encoding } from '../source/decode.ts';
import type { Span } from '../source/lines.ts';

// Past this, a suggestion is too long to judge in a comment.
const MAX_SUGGESTED_LINES = 200;
const MAX_SUGGESTED_LENGTH = 12_000;
const CONTEXT_LINES = 3;

export interface FileChange {
  path: string;
  /** None for a new file. */
  before?: string;
  after: string;
  encoding: Encoding;
}

/** New text for a run of lines, which GitHub applies with one click. */
export interface Replacement {
  file: string;
  span: Span;
  text: string;
}

/** In git's format, with paths from the repository's root. */
export function patchOf(changes: readonly FileChange[]): string {
  return changes
    .map(({ path, before, after }) => {
      const patch = structuredPatch(
        before === undefined ? '/dev/null' : `a/${path}`,
        `b/${path}`,
        before ?? '',
        after,
        undefined,
        undefined,
        { context: CONTEXT_LINES },
      );
      return formatPatch({
        ...patch,
        isGit: true,
        isCreate: before === undefined,
        newMode: before === undefined ? '100644' : undefined,
      });
    })
    .join('');
}

/** The whole change as one replacement, if all of its lines are in one hunk of the pull request's diff. */
export function replacementOf(
  changes: readonly FileChange[],
  added: ReadonlySet<number>,
): Replacement | undefined {
  const [only, other] = changes;
  if (only?.before === undefined || other || only.encoding !== 'utf-8') return undefined;
  const [before, after] = [only.before, only.after].map((text) =>
    text
      .replace(/^\uFEFF/, '')
      .replace(/\r?\n$/, '')
      .split(/\r?\n/),
  ) as [string[], string[]];
  let [head, tail] = [0, 0];
  // At least one line is replaced, since a suggestion cannot stand between two.
  while (head < before.length - 1 && before[head] === after[head]) head++;
  while (
    head + tail < Math.min(before.length, after.length) - 1 &&
    before.at(-1 - tail) === after.at(-1 - tail)
  )
    tail++;
  const span = { start: head + 1, end: before.length - tail };
  const lines = after.slice(head, after.length - tail);
  const isInHunk = (line: number): boolean =>
    [...added].some((each) => Math.abs(each - line) <= CONTEXT_LINES);
  const fits =
    lines.join('').length <= MAX_SUGGESTED_LENGTH &&
    Math.max(lines.length, span.end - head) <= MAX_SUGGESTED_LINES &&
    before.slice(head, span.end).every((_, at) => isInHunk(span.start + at));
  return fits ? { file: only.path, span, text: lines.join('\n') } : undefined;
}
