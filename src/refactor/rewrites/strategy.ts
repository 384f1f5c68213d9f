import { ts } from 'ts-morph';
import { isPlainValue, resultOf, type Dispatch } from '../dispatch/read.ts';
import { tableDrafts } from '../dispatch/table.ts';
import { branchCount, dispatchTargets, MIN_BRANCHES } from '../dispatch/targets.ts';
import { needless, prefer } from '../refusal.ts';
import type { Rewriter } from '../rewriter.ts';
import { descendants, isAssignment, quoted, unwrapped } from '../syntax.ts';

const CLASS_STACKS = ['angular', 'nestjs'];

/** What any table of behaviour needs. */
export function checkWorthATable(dispatch: Dispatch): void {
  const { arms, subject } = dispatch;
  if (branchCount(dispatch) < MIN_BRANCHES)
    needless(
      `With ${branchCount(dispatch)} branches on ${quoted(subject)}, the conditional is easier to read than a table.`,
    );
  const results = arms.map(resultOf);
  if (results.every(isPlainValue))
    needless(`Each branch on ${quoted(subject)} only picks a value, so there is no behaviour to swap.`);
  if (results.every((result) => result && ts.isNewExpression(unwrapped(result))))
    prefer(
      'factory',
      `Each branch on ${quoted(subject)} only constructs an object, which is a factory's job.`,
    );
  const moves = arms.filter(({ statements }) =>
    descendants(statements).some((node) => isAssignment(node) && node.left.getText() === subject.getText()),
  );
  if (moves.length > 1)
    prefer(
      'state',
      `The branches set ${quoted(subject)} themselves, so they are states that replace each other.`,
    );
}

export const strategy: Rewriter = {
  needs: 'a `switch` or an `if` chain on one value',
  targets: (workshop) =>
    dispatchTargets(workshop, 'function', (dispatch) => {
      checkWorthATable(dispatch);
      const form = workshop.material.stacks.some((stack) => CLASS_STACKS.includes(stack))
        ? 'class'
        : 'function';
      return tableDrafts(workshop, dispatch, { noun: ['strategy', 'strategies'], form });
    }),
};
