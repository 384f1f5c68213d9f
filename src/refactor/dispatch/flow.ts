import { ts } from 'ts-morph';
import { endWithComment, type Code } from '../code.ts';
import { referencesIn } from '../locals.ts';
import { replace, type Edit } from '../edits.ts';
import { unsafe } from '../refusal.ts';
import {
  awaits,
  commentsIn,
  descendants,
  isLiteral,
  isRoutine,
  isWithin,
  lineOf,
  ownNodes,
  routineOf,
} from '../syntax.ts';
import { assignedLocals } from './preconditions.ts';
import { exits, jumpsIn, resultOf, type Arm, type Dispatch } from './read.ts';

/** How what an arm does gets back to the function that it is taken out of. */
export interface Flow {
  kind: 'run' | 'return' | 'assign';
  /** For `assign`, the variable that each arm ends by setting. */
  variable?: string;
  /** For `return`, the statement after the branches, which an arm that runs off its end now does itself. */
  sequel?: ts.ReturnStatement;
  isAsync: boolean;
  /** Nothing follows the branches. */
  isTail: boolean;
}

function isTail(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBlock(parent)) return parent.statements.at(-1) === node && isTail(parent);
  return isRoutine(parent) || (ts.isIfStatement(parent) && isTail(parent));
}

/** Its statements without the `break` that ends them. */
export function workOf({ statements }: Arm): readonly ts.Statement[] {
  const last = statements.at(-1);
  return last && ts.isBreakStatement(last) && !last.label ? statements.slice(0, -1) : statements;
}

function runsOn(arm: Arm): boolean {
  return !exits(workOf(arm)) || jumpsIn(workOf(arm)).length > 0;
}

function finalAssignment(arm: Arm): ts.BinaryExpression | undefined {
  const value = resultOf({ statements: workOf(arm).slice(-1) });
  return value && ts.isBinaryExpression(value.parent) ? value.parent : undefined;
}

export function flowOf(checker: ts.TypeChecker, dispatch: Dispatch): Flow {
  const { nodes, arms } = dispatch;
  const last = nodes.at(-1) ?? nodes[0];
  const all = arms.flatMap(({ statements }) => statements);
  const flow = { isAsync: awaits(all), isTail: isTail(last) };
  const returns = ownNodes(all).filter(ts.isReturnStatement);
  const [first] = returns;
  if (!first) {
    const [variable, other] = assignedLocals(checker, dispatch);
    const setsItLast = (arm: Arm): boolean =>
      finalAssignment(arm)?.left.getText() === variable &&
      jumpsIn(workOf(arm)).length === 0 &&
      referencesIn(arm.statements).filter(({ text }) => text === variable).length === 1;
    // An async function would unwrap a promise that was only to be kept.
    const isResult =
      variable !== undefined &&
      !other &&
      arms.every(setsItLast) &&
      (!flow.isAsync || arms.every((arm) => ts.isAwaitExpression(finalAssignment(arm)?.right ?? last)));
    return isResult ? { ...flow, kind: 'assign', variable } : { ...flow, kind: 'run' };
  }
  const guard = ts.findAncestor(last, (node) => (isRoutine(node) ? 'quit' : ts.isTryStatement(node)));
  const unawaited = returns.find(
    ({ expression: value }) =>
      value && !ts.isAwaitExpression(value) && !isLiteral(value) && !ts.isObjectLiteralExpression(value),
  );
  if (guard && flow.isAsync && unawaited)
    unsafe(
      `The value returned on line ${lineOf(unawaited)} is not awaited inside its \`try\`, and would be in a table.`,
    );
  if (flow.isTail || !arms.some(runsOn)) return { ...flow, kind: 'return' };
  const siblings: readonly ts.Statement[] = ts.isBlock(last.parent) ? last.parent.statements : [];
  const sequel = siblings[siblings.indexOf(last) + 1];
  const declared = new Set(
    descendants(all).flatMap((node) =>
      ts.isVariableDeclaration(node) || ts.isBindingElement(node) ? node.name.getText() : [],
    ),
  );
  if (
    sequel &&
    ts.isReturnStatement(sequel) &&
    !sequel.getText().includes('\n') &&
    !awaits(sequel) &&
    !(guard && flow.isAsync) &&
    !referencesIn(sequel).some(({ text }) => declared.has(text))
  )
    return { ...flow, kind: 'return', sequel };
  return unsafe(
    `The branch on line ${lineOf(first)} returns early, while others go on to the code after it.`,
  );
}

/** An arm's statements as a function's body. With no flow, they stay where they are. */
export function bodyOf(
  arm: Arm,
  dispatch: Dispatch,
  code: Code,
  flow?: Flow,
  more: readonly Edit[] = [],
): string {
  const work = workOf(arm);
  const [first, last] = [work[0], work.at(-1)];
  const sequel = flow?.sequel && code.copy(flow.sequel);
  const breaks = ts.isSwitchStatement(dispatch.nodes[0])
    ? jumpsIn(work).filter((jump) => ts.isBreakStatement(jump) && !jump.label)
    : [];
  if (!flow && breaks[0] && !isTail(dispatch.nodes[0]))
    unsafe(`The default case has a \`break\` on line ${lineOf(breaks[0])} that is not at its end.`);
  const result = flow?.kind === 'assign' ? finalAssignment(arm) : undefined;
  const edits = [
    ...more,
    ...breaks.map((jump) => replace(jump, sequel ?? code.write`return;`)),
    ...(result ? [{ ...replace(result, 'return '), end: result.right.getStart() }] : []),
  ];
  const range = first && last && { start: first.getStart(), end: endWithComment(last) };
  const remarks = strayComments(arm, dispatch, range);
  const lines = [
    ...remarks.before,
    range && code.copy(range, edits),
    ...remarks.after,
    !exits(work) && sequel,
  ];
  return lines.filter(Boolean).join('\n');
}

/** The comments around an arm that are not among its statements, such as one above its `case`. */
function strayComments(
  arm: Arm,
  dispatch: Dispatch,
  range: { start: number; end: number } | undefined,
): Record<'before' | 'after', string[]> {
  const file = arm.head.getSourceFile();
  const arms = [...dispatch.arms, ...(dispatch.fallback ? [dispatch.fallback] : [])].sort(
    (a, b) => a.head.pos - b.head.pos,
  );
  const between = dispatch.nodes
    .slice(1)
    .flatMap(({ pos }) => [
      ...(ts.getTrailingCommentRanges(file.text, pos) ?? []),
      ...(ts.getLeadingCommentRanges(file.text, pos) ?? []),
    ]);
  const ownerOf = ({ pos }: ts.CommentRange): Arm | undefined =>
    arms.find(({ statements, head }) => pos < endWithComment(statements.at(-1) ?? head)) ?? arms.at(-1);
  const own = [...dispatch.nodes.flatMap(commentsIn), ...between].filter(
    (comment) =>
      ownerOf(comment) === arm && !(range && comment.pos >= range.start && comment.pos < range.end),
  );
  const texts = (isBefore: boolean): string[] =>
    own
      .filter(({ pos }) => pos < (range?.start ?? Infinity) === isBefore)
      .map(({ pos, end }) => file.text.slice(pos, end).replace(/\r?\n\s*/g, '\n '));
  return { before: texts(true), after: texts(false) };
}

/** The statements whose names an arm's function needs. */
export function rootsOf(arm: Arm, flow: Flow): ts.Node[] {
  const result = flow.kind === 'assign' ? finalAssignment(arm) : undefined;
  const work = workOf(arm).map((statement) =>
    result && isWithin(result, statement) ? result.right : statement,
  );
  return [...work, ...(flow.sequel && runsOn(arm) ? [flow.sequel] : [])];
}

export function declaredResult(node: ts.Node): ts.TypeNode | undefined {
  const type = routineOf(node)?.type;
  return type && !ts.isTypePredicateNode(type) ? type : undefined;
}
