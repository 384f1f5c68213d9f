import { ts } from 'ts-morph';
import { nameList } from '../../source/wording.ts';
import { unsafe } from '../refusal.ts';
import type { Draft, Target, Workshop } from '../rewriter.ts';
import { called, descendants, quoted } from '../syntax.ts';
import { dispatchesIn, type Dispatch } from './read.ts';

/** No abstraction before the third repetition. */
export const MIN_BRANCHES = 3;

export function branchCount({ arms, fallback }: Dispatch): number {
  return (
    arms.length +
    Number(fallback !== undefined && !/^(throw|break)\b/.test(fallback.statements[0]?.getText() ?? 'break'))
  );
}

function targetAt(
  node: ts.Node,
  problem: string,
  cases: string,
  noun: string,
  drafts: Target['drafts'],
): Target {
  return {
    node,
    problem: `${called(node)} ${problem}, so each new case means editing it.`,
    plan: [
      `Give each of ${cases} a ${noun} of its own, which takes what it reads and returns what it changes.`,
      `Put those in a table, and have ${called(node)} look its case up there.`,
      'Keep the default case for when the lookup finds nothing.',
    ],
    drafts,
  };
}

/** An `if` with those that follow it, after `else` or as the next statement. */
function runFrom(first: ts.IfStatement): ts.IfStatement[] {
  const siblings: readonly ts.Node[] =
    'statements' in first.parent ? (first.parent as ts.Block).statements : [];
  const next = first.elseStatement ?? siblings[siblings.indexOf(first) + 1];
  return [first, ...(next && ts.isIfStatement(next) ? runFrom(next) : [])];
}

/** The largest first. After them come the runs of `if`s that are no plain tests of one value, which only get a plan. */
export function dispatchTargets(
  { files }: Workshop,
  noun: string,
  drafts: (dispatch: Dispatch) => Iterable<Draft>,
): Target[] {
  const dispatches = files.flatMap(dispatchesIn).sort((a, b) => b.arms.length - a.arms.length);
  const taken = new Set<ts.Node>(
    dispatches.flatMap((each) => (branchCount(each) < MIN_BRANCHES ? [] : each.arms.map(({ head }) => head))),
  );
  const tangled = descendants(files)
    .filter(ts.isIfStatement)
    .flatMap((node) => {
      const run = taken.has(node) ? [] : runFrom(node);
      for (const each of run) taken.add(each);
      const tests = nameList(
        run.map(({ expression }) => quoted(expression).slice(1, -1)),
        4,
      );
      const refuse = (): never =>
        unsafe(
          `The conditions ${tests} do not all compare one value with a constant, so no lookup can stand for them.`,
        );
      return run.length > MIN_BRANCHES
        ? targetAt(node, `tries ${run.length} conditions in turn`, tests, noun, refuse)
        : [];
    });
  const plain = dispatches.map((dispatch) => {
    const {
      nodes: [node],
      subject,
      arms,
    } = dispatch;
    const labels = nameList(arms.flatMap((arm) => arm.labels).map((label) => quoted(label).slice(1, -1)));
    return targetAt(
      node,
      `picks one of ${branchCount(dispatch)} branches by ${quoted(subject)}`,
      labels,
      noun,
      () => drafts(dispatch),
    );
  });
  return [...plain, ...tangled];
}
