import { display, lastName } from '../../facts/paths.ts';
import type { Fn, SourceFile } from '../../facts/source-file.ts';
import type { FunctionFact } from '../../facts/types.ts';
import { lineSpan } from '../../source/lines.ts';
import { groupBy, unique } from '../../source/lists.ts';
import { nameList } from '../../source/wording.ts';
import { BUILT_IN_METHOD } from '../patterns/delegates.ts';
import { filesOf, productIndex } from './repetition.ts';
import { sightingIn, type Sighting, type SmellContext } from './sighting.ts';

const MIN_KINDS = 2;
// Their kinds are not the team's to add to.
const PLATFORM_KIND = /^(key|code|tagName|nodeName|nodeType|method|platform|protocol|NODE_ENV)$/;

/** Each value that a function tells apart into kinds, by a `switch` or by comparisons. */
function listsOf<F extends FunctionFact>(fn: F): { key: string; fn: F; line: number; labels: string[] }[] {
  if (fn.branchings.length === 0 && fn.comparisons.length < MIN_KINDS) return [];
  const tests = [
    ...fn.branchings.flatMap(({ subject, arms, span, test }) =>
      test === 'typeof'
        ? []
        : arms.flatMap(({ labels }) => labels.map((label) => ({ path: subject, label, line: span.start }))),
    ),
    ...fn.comparisons,
  ].filter(({ path, label }) => /\p{L}/u.test(label) && !PLATFORM_KIND.test(lastName(path)));
  return [...groupBy(tests, ({ path }) => path)].flatMap(([path, group]) => {
    const labels = unique(group.map(({ label }) => label)).sort();
    return labels.length >= MIN_KINDS
      ? [{ key: `${lastName(path)} ${labels.join()}`, fn, line: group[0].line, labels }]
      : [];
  });
}

const byList = productIndex((fn) => listsOf(fn).map(({ key }) => key));

/** The same list of kinds is spelt out in many files, so a new kind means the same edit in each. */
export function findShotgunSurgery({ file, project, threshold }: SmellContext): Sighting[] {
  const constants = new Set(file.imports.flatMap(({ names }) => names.map(({ local }) => local)));
  return file.functions.flatMap(listsOf).flatMap(({ key, fn, line, labels }) => {
    // Two named constants are a yes and a no, not a list that will grow.
    const isPair =
      labels.length === MIN_KINDS && labels.some((label) => constants.has(label.replace(/\..*/, '')));
    const files = isPair ? [] : filesOf(byList(project, key));
    if (files.length <= threshold) return [];
    const subject = key.slice(0, key.indexOf(' '));
    return sightingIn(fn, {
      ...{
        span: lineSpan(line),
        anchors: [lineSpan(line)],
        evidence: subject,
        traits: labels,
        measures: [labels.length],
        group: key,
        spread: files.length,
      },
      message: `${files.length} files each branch on \`${subject}\` over ${nameList(labels, 4)}, so a new kind means the same edit in all of them.`,
      words: { edit: `switch (${subject})` },
    });
  });
}

interface Step {
  key: string;
  fn: Fn;
  line: number;
}

function stepsOf(fn: Fn): Step[] {
  const calls = fn.calls.filter(
    ({ path }) =>
      /@0|^this\./.test(path) &&
      !BUILT_IN_METHOD.test(lastName(path)) &&
      !/\b(log|logger|console|t|i18n)\b/i.test(display(path)),
  );
  return [
    ...calls.map(({ path, args, line }) => ({
      key: `${display(path)}(${args.map(({ text }) => text ?? '…').join(', ')})`,
      fn,
      line,
    })),
    ...fn.guards
      .filter(({ path }) => path.includes('.'))
      .map(({ path, line }) => ({ key: `if (${display(path)})`, fn, line })),
    ...fn.comparisons.map(({ path, label, line }) => ({ key: `${lastName(path)} === ${label}`, fn, line })),
    ...fn.branchings.flatMap(({ arms }) =>
      arms.flatMap(({ labels, line }) => labels.map((label) => ({ key: `case ${label}`, fn, line }))),
    ),
  ];
}

/** What an edit added to functions that lost nothing. Where something went as well, it is a rename or a migration. */
function additions(before: SourceFile, after: SourceFile): Step[] {
  const earlier = groupBy(before.functions, ({ symbol }) => symbol);
  return after.functions.flatMap((fn) => {
    const old = fn.kind === 'module' ? undefined : earlier.get(fn.symbol)?.shift();
    const [was, is] = [new Set(old && stepsOf(old).map(({ key }) => key)), stepsOf(fn)];
    return old && [...was].every((key) => is.some((step) => step.key === key))
      ? is.filter(({ key }) => !was.has(key))
      : [];
  });
}

/** The change itself makes one like edit in many files. */
export function findLikeEdits(
  edited: readonly { before: SourceFile; after: SourceFile }[],
  threshold: number,
): { file: SourceFile; sighting: Sighting }[] {
  const steps =
    edited.length > threshold ? edited.flatMap(({ before, after }) => additions(before, after)) : [];
  const [widest] = [...groupBy(steps, ({ key }) => key).values()].sort(
    (a, b) => filesOf(b).length - filesOf(a).length,
  );
  if (!widest || filesOf(widest).length <= threshold) return [];
  const [{ key, fn, line }] = widest;
  const paths = filesOf(widest).map(({ path }) => path);
  const sighting = sightingIn(fn, {
    ...{
      span: lineSpan(line),
      anchors: [lineSpan(line)],
      evidence: key,
      traits: [key],
      measures: [paths.length],
      group: key,
      spread: paths.length,
    },
    message: `This change adds \`${key}\` in ${paths.length} files: ${nameList(paths, 3)}.`,
    words: { edit: key },
  });
  return [{ file: fn.file, sighting }];
}
