import { diffArrays } from 'diff';

// Diffing costs the square of the edit distance. Past this, a file counts as rewritten.
const MAX_EDIT_DISTANCE = 4000;

/** The lines of `after` that are not in `before`. */
export function addedLinesBetween(before: string, after: string): Set<number> {
  const oldLines = before.split('\n');
  const newLines = after.split('\n');
  const parts = diffArrays(oldLines, newLines, { maxEditLength: MAX_EDIT_DISTANCE });
  if (!parts) {
    const known = new Set(oldLines);
    return new Set(newLines.flatMap((text, index) => (known.has(text) ? [] : [index + 1])));
  }

  const added = new Set<number>();
  let line = 1;
  for (const part of parts) {
    if (part.removed) continue;
    if (part.added) for (let i = 0; i < part.count; i++) added.add(line + i);
    line += part.count;
  }
  return added;
}

/** The lines that the hunks of a unified diff add. */
export function addedLinesOfPatch(patch: string): Set<number> {
  const added = new Set<number>();
  let line: number | undefined;
  for (const row of patch.split('\n')) {
    const start = /^@@ -\d+(?:,\d+)? \+(\d+)(?:,\d+)? @@/.exec(row)?.[1];
    if (start) line = Number(start);
    else if (line !== undefined && row.startsWith('+')) added.add(line++);
    else if (line !== undefined && row.startsWith(' ')) line++;
  }
  return added;
}
