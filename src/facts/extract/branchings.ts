import type { ts } from 'ts-morph';
import {
  SyntaxKind,
  isBinaryExpression,
  isCaseClause,
  isIfStatement,
  isTypeOfExpression,
} from './compiler-api.ts';
import { rootOf } from '../paths.ts';
import type { Branching } from '../types.ts';
import { assertsNever, returnsCopyOf, workOf } from './arms.ts';
import { compactText, dottedName, unwrap } from './syntax.ts';
import { literalText, pathOf } from './values.ts';
import { flag, lineOf, spanOf, type Walk } from './walk-state.ts';

interface Condition {
  subject: ts.Expression;
  test: Branching['test'];
  labels: string[];
}

interface Case {
  node: ts.Node;
  labels: string[];
  body: readonly ts.Statement[];
}

function labelOf(node: ts.Expression): string | undefined {
  const name = dottedName(node);
  return literalText(unwrap(node)) ?? (name && /(^|\.)\p{Lu}/u.test(name) ? name : undefined);
}

export function conditionOf(walk: Walk, expression: ts.Expression, orNegated = false): Condition | undefined {
  const node = unwrap(expression);
  if (!isBinaryExpression(node)) return undefined;
  const { left, right } = node;
  switch (node.operatorToken.kind) {
    case SyntaxKind.InstanceOfKeyword:
      return { subject: left, test: 'instanceof', labels: [dottedName(right) ?? '?'] };
    case SyntaxKind.EqualsEqualsToken:
    case SyntaxKind.EqualsEqualsEqualsToken:
      return equality(left, right) ?? equality(right, left);
    case SyntaxKind.ExclamationEqualsToken:
    case SyntaxKind.ExclamationEqualsEqualsToken:
      return orNegated ? (equality(left, right) ?? equality(right, left)) : undefined;
    case SyntaxKind.AmpersandAmpersandToken:
      return conditionOf(walk, left);
    case SyntaxKind.BarBarToken: {
      const [first, second] = [conditionOf(walk, left), conditionOf(walk, right)];
      return first && second && isSameTest(walk, first, second)
        ? { ...first, labels: [...first.labels, ...second.labels] }
        : undefined;
    }
    default:
      return undefined;
  }
}

function equality(subject: ts.Expression, value: ts.Expression): Condition | undefined {
  const label = labelOf(value);
  return label === undefined ? undefined : { ...testOf(subject), labels: [label] };
}

function testOf(expression: ts.Expression): Omit<Condition, 'labels'> {
  const node = unwrap(expression);
  return isTypeOfExpression(node)
    ? { subject: node.expression, test: 'typeof' }
    : { subject: node, test: 'equals' };
}

function isSameTest(walk: Walk, a: Condition, b: Condition): boolean {
  return a.test === b.test && compactText(a.subject, walk.source) === compactText(b.subject, walk.source);
}

function record(
  walk: Walk,
  condition: Omit<Condition, 'labels'>,
  cases: Case[],
  first: ts.Node,
  last: ts.Node,
): void {
  const text = compactText(condition.subject, walk.source);
  const fallback = cases.find(({ labels }) => labels.length === 0)?.body ?? nextStatement(last);
  walk.frame.fn.branchings.push({
    subject: pathOf(walk, condition.subject),
    text,
    test: condition.test,
    span: { start: lineOf(walk, first), end: spanOf(walk, last).end },
    arms: cases.map(({ node, labels, body }) => ({ line: lineOf(walk, node), labels, work: workOf(body) })),
    assertsNever: flag(assertsNever(fallback)),
    qualified: flag(cases.some(({ node }) => isIfStatement(node) && isConjunction(node.expression))),
    returnsCopy: flag(cases.some(({ body }) => returnsCopyOf(body, rootOf(text)))),
  });
}

function isConjunction(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken;
}

function siblingsOf(node: ts.Node): readonly ts.Statement[] {
  return 'statements' in node.parent ? (node.parent as ts.Block).statements : [];
}

function nextStatement(node: ts.Node): ts.Statement[] {
  const next = siblingsOf(node).find(({ pos }) => pos >= node.end);
  return next ? [next] : [];
}

export function recordSwitch(walk: Walk, node: ts.SwitchStatement): void {
  const isLadder = node.expression.kind === SyntaxKind.TrueKeyword;
  let condition = isLadder ? undefined : testOf(node.expression);
  const cases: Case[] = [];
  let labels: string[] = [];
  for (const clause of node.caseBlock.clauses) {
    if (isCaseClause(clause)) {
      const own = isLadder ? conditionOf(walk, clause.expression) : undefined;
      if (isLadder && !own) return;
      condition ??= own;
      labels.push(
        ...(own?.labels ?? [labelOf(clause.expression) ?? compactText(clause.expression, walk.source)]),
      );
    }
    if (clause.statements.length === 0) continue;
    cases.push({ node: clause, labels, body: clause.statements });
    labels = [];
  }
  if (condition && cases.length > 1) record(walk, condition, cases, node, node);
}

/** An `else if` ladder, or `if` statements in a row, on one subject. Returns the `if`s that it took in. */
export function recordIfChain(walk: Walk, first: ts.IfStatement): ts.IfStatement[] {
  const condition = conditionOf(walk, first.expression);
  if (!condition) return [];
  const cases: Case[] = [];
  const members: ts.IfStatement[] = [];
  let outer: ts.Statement = first;
  let last: ts.Statement = first;
  for (let node: ts.Statement | undefined = first; node;) {
    const own = isIfStatement(node) ? conditionOf(walk, node.expression) : undefined;
    if (!isIfStatement(node) || !own || !isSameTest(walk, condition, own)) {
      if (node !== outer && !isIfStatement(node)) cases.push({ node, labels: [], body: [node] });
      break;
    }
    cases.push({ node, labels: own.labels, body: [node.thenStatement] });
    members.push(node);
    last = outer;
    const following: ts.Statement | undefined = node.elseStatement ?? nextStatement(outer)[0];
    if (!node.elseStatement && following) outer = following;
    node = following;
  }
  if (members.length > 1) record(walk, condition, cases, first, last);
  return members;
}
