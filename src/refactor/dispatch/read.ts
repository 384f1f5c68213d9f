import { ts } from 'ts-morph';
import { descendants, isLiteral, isRoutine, ownNodes, rootOfPath, unwrapped } from '../syntax.ts';

export interface Arm {
  /** None for the default. */
  labels: ts.Expression[];
  statements: readonly ts.Statement[];
  /** Where its `case` or `if` begins. */
  head: ts.Node;
  /** It runs on into the next arm. */
  fallsThrough: boolean;
}

/** A `switch`, an `if` chain or a run of `if`s that pick one arm by one subject. */
export interface Dispatch {
  /** The statements that it is made of. */
  nodes: [ts.Statement, ...ts.Statement[]];
  subject: ts.Expression;
  test: '===' | '==' | 'instanceof';
  arms: Arm[];
  fallback?: Arm;
  /** After one of its `if`s has run, a later one might too. */
  mayOverlap?: boolean;
}

type Condition = Pick<Dispatch, 'subject' | 'test'> & { labels: ts.Expression[] };

const TESTS = new Map<ts.SyntaxKind, Dispatch['test']>([
  [ts.SyntaxKind.EqualsEqualsEqualsToken, '==='],
  [ts.SyntaxKind.EqualsEqualsToken, '=='],
  [ts.SyntaxKind.InstanceOfKeyword, 'instanceof'],
]);

export function statementsOf(node: ts.Statement): readonly ts.Statement[] {
  return ts.isBlock(node) ? node.statements : [node];
}

/** Control never runs off the end of these statements. */
export function exits(statements: readonly ts.Statement[]): boolean {
  const last = statements.at(-1);
  if (!last) return false;
  if (ts.isBlock(last)) return exits(last.statements);
  if (ts.isIfStatement(last))
    return last.elseStatement !== undefined && exits([last.thenStatement]) && exits([last.elseStatement]);
  if (ts.isTryStatement(last))
    return exits([last.tryBlock]) && (!last.catchClause || exits([last.catchClause.block]));
  if (ts.isSwitchStatement(last)) {
    const { clauses } = last.caseBlock;
    return (
      clauses.some(ts.isDefaultClause) &&
      exits(clauses.at(-1)?.statements ?? []) &&
      !jumpsIn(clauses).some(ts.isBreakStatement)
    );
  }
  return ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isBreakOrContinueStatement(last);
}

/** The `break`s and `continue`s that lead out of some code. */
export function jumpsIn(roots: readonly ts.Node[]): ts.BreakOrContinueStatement[] {
  const inside = new Set(ownNodes(roots));
  return [...inside].filter(ts.isBreakOrContinueStatement).filter((jump) => {
    const target = ts.findAncestor(jump.parent, (node) =>
      jump.label
        ? ts.isLabeledStatement(node) && node.label.text === jump.label.text
        : ts.isIterationStatement(node, false) || (ts.isBreakStatement(jump) && ts.isSwitchStatement(node)),
    );
    return !target || !inside.has(target);
  });
}

function conditionOf(written: ts.Expression): Condition | undefined {
  const node = unwrapped(written);
  if (!ts.isBinaryExpression(node)) return undefined;
  if (node.operatorToken.kind === ts.SyntaxKind.BarBarToken) {
    const [left, right] = [conditionOf(node.left), conditionOf(node.right)];
    return left && right && isAlike(left, right)
      ? { ...left, labels: [...left.labels, ...right.labels] }
      : undefined;
  }
  const test = TESTS.get(node.operatorToken.kind);
  const [subject, label] = isLiteral(node.left) ? [node.right, node.left] : [node.left, node.right];
  return test && { subject, test, labels: [label] };
}

function isAlike(a: Condition, b: Condition): boolean {
  return a.test === b.test && a.subject.getText() === b.subject.getText();
}

function fromSwitch(node: ts.SwitchStatement): Dispatch {
  const arms: (Arm & { isDefault: boolean })[] = [];
  let group: ts.CaseOrDefaultClause[] = [];
  for (const clause of node.caseBlock.clauses) {
    group.push(clause);
    const isLast = clause === node.caseBlock.clauses.at(-1);
    if (clause.statements.length === 0 && !isLast) continue;
    const [first, second] = clause.statements;
    const isDefault = group.some(ts.isDefaultClause);
    arms.push({
      ...{ isDefault, head: group[0] ?? clause, fallsThrough: !isLast && !exits(clause.statements) },
      labels: group.filter(ts.isCaseClause).map(({ expression }) => expression),
      statements: first && !second ? statementsOf(first) : clause.statements,
    });
    group = [];
  }
  return {
    nodes: [node],
    subject: node.expression,
    test: '===',
    arms: arms.filter(({ isDefault }) => !isDefault),
    fallback: arms.find(({ isDefault }) => isDefault),
  };
}

function fromIfs(first: ts.IfStatement): Dispatch | undefined {
  const condition = conditionOf(first.expression);
  if (!condition) return undefined;
  const dispatch: Dispatch = { nodes: [first], subject: condition.subject, test: condition.test, arms: [] };
  const siblings: readonly ts.Statement[] =
    'statements' in first.parent ? (first.parent as ts.Block).statements : [];
  for (let node: ts.Statement | undefined = first, isElse = false; node;) {
    const own: Condition | undefined = ts.isIfStatement(node) ? conditionOf(node.expression) : undefined;
    if (!own || !isAlike(own, condition) || !ts.isIfStatement(node)) {
      if (isElse)
        dispatch.fallback = { labels: [], statements: statementsOf(node), head: node, fallsThrough: false };
      break;
    }
    if (!isElse && node !== first) dispatch.nodes.push(node);
    dispatch.arms.push({
      labels: own.labels,
      statements: statementsOf(node.thenStatement),
      head: node,
      fallsThrough: false,
    });
    isElse = node.elseStatement !== undefined;
    const next: ts.Statement | undefined = siblings[siblings.indexOf(dispatch.nodes.at(-1) ?? first) + 1];
    if (
      dispatch.nodes.length > 1 &&
      !dispatch.arms.slice(0, -1).every(({ statements }) => exits(statements)) &&
      !isSteady(dispatch)
    )
      dispatch.mayOverlap = true;
    node = node.elseStatement ?? next;
  }
  return dispatch.arms.length > 1 ? dispatch : undefined;
}

/** No arm can change what the next test sees. */
function isSteady({ subject, test, nodes }: Dispatch): boolean {
  const holder = ts.findAncestor(subject, isRoutine);
  const isAssigned = new RegExp(
    `(?<![\\w$.])${subject.getText().replace(/\W/g, '\\$&')}\\s*(\\+\\+|--|[-+*/|&?]*=(?![=>]))`,
  );
  const hasElse = nodes.some((node) => ts.isIfStatement(node) && node.elseStatement);
  return (
    test === '===' &&
    ts.isIdentifier(subject) &&
    !hasElse &&
    !isAssigned.test((holder ?? subject.getSourceFile()).getText().replace(/\b(const|let|var) +\w+/g, ''))
  );
}

export function dispatchesIn(file: ts.SourceFile): Dispatch[] {
  const taken = new Set<ts.Node>();
  return descendants(file).flatMap((node) => {
    const dispatch = ts.isSwitchStatement(node)
      ? fromSwitch(node)
      : ts.isIfStatement(node) && !taken.has(node)
        ? fromIfs(node)
        : undefined;
    for (const { head } of dispatch?.arms ?? []) taken.add(head);
    return dispatch ?? [];
  });
}

/** The one expression that an arm returns or assigns, if that is all it does. */
export function resultOf({ statements }: Pick<Arm, 'statements'>): ts.Expression | undefined {
  const [only, other] = statements.filter((statement) => !ts.isBreakStatement(statement));
  if (!only || other) return undefined;
  if (ts.isReturnStatement(only)) return only.expression;
  const assignment = ts.isExpressionStatement(only) ? only.expression : undefined;
  return assignment &&
    ts.isBinaryExpression(assignment) &&
    assignment.operatorToken.kind === ts.SyntaxKind.EqualsToken
    ? assignment.right
    : undefined;
}

export function isPlainValue(node: ts.Expression | undefined): boolean {
  return node !== undefined && (isLiteral(node) || rootOfPath(node) !== undefined);
}
