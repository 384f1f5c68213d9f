import { applyPatch, parsePatch, type StructuredPatch } from 'diff';
import { compareSnapshots, type Change } from './change.ts';
import { innerPath } from './inner-path.ts';
import { overlay } from './overlay.ts';
import { InputError, messageOf } from './problem.ts';
import { readTexts, type Snapshot } from './snapshot.ts';
import { clip } from './wording.ts';

// A hunk that claims to start further down than this is padded no further.
const MAX_PADDING = 100_000;

function pathOf(name: string | undefined): string | undefined {
  return name === undefined || name === '/dev/null'
    ? undefined
    : innerPath(name.replace(/^[ab]\//, ''), 'diff');
}

function parse(diff: string): StructuredPatch[] {
  try {
    return parsePatch(diff.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n')).filter(
      (patch) => patch.oldFileName ?? patch.newFileName,
    );
  } catch (error) {
    throw new InputError(`\`diff\`: this is not a valid unified diff: ${clip(messageOf(error), 200)}`);
  }
}

/** One side of a file, as far as its hunks show it, with blank lines for the rest. */
function sideOf({ hunks }: StructuredPatch, sign: '+' | '-'): string {
  const lines: string[] = [];
  for (const hunk of hunks) {
    const start = Math.min(sign === '+' ? hunk.newStart : hunk.oldStart, MAX_PADDING);
    while (lines.length < start - 1) lines.push('');
    for (const line of hunk.lines)
      if (line.startsWith(sign) || line.startsWith(' ')) lines.push(line.slice(1));
  }
  return `${lines.join('\n')}\n`;
}

/** The change that a unified diff makes to a snapshot. A file that it does not fit is known by its hunks alone. */
export async function changeOfDiff(
  snapshot: Snapshot,
  diff: string,
): Promise<{ change: Change; unfitting: string[] }> {
  const patches = parse(diff).map((patch) => ({
    patch,
    from: pathOf(patch.oldFileName),
    to: pathOf(patch.newFileName),
  }));
  if (patches.length === 0)
    throw new InputError('`diff`: no file is named in it. Give the output of `git diff`.');
  const texts = await readTexts(
    snapshot,
    patches.flatMap(({ from }) => from ?? []),
  );
  const [before, after] = [new Map<string, string | undefined>(), new Map<string, string | undefined>()];
  const unfitting: string[] = [];
  for (const { patch, from, to } of patches) {
    const old = from === undefined ? '' : (after.get(from) ?? texts.get(from));
    const applied = old !== undefined && applyPatch(old, patch);
    if (from !== undefined && applied === false) {
      before.set(from, sideOf(patch, '-'));
      unfitting.push(from);
    }
    if (from !== undefined && !patch.isCopy) after.set(from, undefined);
    if (to !== undefined) after.set(to, applied === false ? sideOf(patch, '+') : applied);
  }
  return { change: await compareSnapshots(overlay(snapshot, before), overlay(snapshot, after)), unfitting };
}
