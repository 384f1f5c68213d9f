import { nameList } from '../../source/wording.ts';
import type { Draft, Target, Workshop } from '../rewriter.ts';
import { called, quoted } from '../syntax.ts';
import { dispatchesIn, type Dispatch } from './read.ts';

/** No abstraction before the third repetition. */
export const MIN_BRANCHES = 3;

export function branchCount({ arms, fallback }: Dispatch): number {
  return (
    arms.length +
    Number(fallback !== undefined && !/^(throw|break)\b/.test(fallback.statements[0]?.getText() ?? 'break'))
  );
}

/** The largest first. */
export function dispatchTargets(
  { files }: Workshop,
  noun: string,
  drafts: (dispatch: Dispatch) => Iterable<Draft>,
): Target[] {
  return files
    .flatMap(dispatchesIn)
    .sort((a, b) => b.arms.length - a.arms.length)
    .map((dispatch) => {
      const {
        nodes: [node],
        subject,
        arms,
      } = dispatch;
      const labels = nameList(
        arms.flatMap((arm) => arm.labels).map((label) => label.getText().replaceAll('`', "'")),
      );
      return {
        node,
        problem: `${called(node)} picks one of ${branchCount(dispatch)} branches by ${quoted(subject)}, so each new case means editing it.`,
        plan: [
          `Give each of ${labels} a ${noun} of its own, which takes what it reads and returns what it changes.`,
          `Put those in a \`Map\`, and have ${called(node)} look ${quoted(subject)} up in it.`,
          'Keep the default case for when the lookup finds nothing.',
        ],
        drafts: () => drafts(dispatch),
      };
    });
}
