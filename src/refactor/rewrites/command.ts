import { ts } from 'ts-morph';
import { tableDrafts } from '../dispatch/table.ts';
import { dispatchTargets } from '../dispatch/targets.ts';
import { prefer } from '../refusal.ts';
import type { Rewriter } from '../rewriter.ts';
import { isAssignment, ownNodes, quoted } from '../syntax.ts';
import { checkWorthATable } from './strategy.ts';

function acts(node: ts.Node): boolean {
  return (
    ts.isExpressionStatement(node) ||
    isAssignment(node) ||
    (ts.isCallExpression(node) && !node.expression.getText().startsWith('Math.'))
  );
}

export const command: Rewriter = {
  needs: 'a `switch` or an `if` chain that picks an action',
  targets: (workshop) =>
    dispatchTargets(workshop, 'command', function* (dispatch) {
      checkWorthATable(dispatch);
      if (!dispatch.arms.some(({ statements }) => ownNodes(statements).some(acts)))
        prefer(
          'strategy',
          `The branches on ${quoted(dispatch.subject)} work out a value and change nothing, so there is no action to queue or undo.`,
        );
      for (const draft of tableDrafts(workshop, dispatch, { noun: ['command', 'commands'], form: 'command' }))
        yield {
          ...draft,
          usage: `${draft.usage} A command holds its arguments, so it can be queued or logged before \`execute()\`, and given an \`undo()\` beside it.`,
        };
    }),
};
