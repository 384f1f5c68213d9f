import type { ts } from 'ts-morph';
import {
  SyntaxKind,
  isBinaryExpression,
  isCallExpression,
  isIdentifier,
  isJsxExpression,
  isNewExpression,
  isPrefixUnaryExpression,
  isPropertyAccessExpression,
  isPropertyAssignment,
} from './compiler-api.ts';
import { lastName, receiverOf } from '../paths.ts';
import { conditionOf } from './branchings.ts';
import { dottedName, memberName, unwrap } from './syntax.ts';
import { literalText, pathOf } from './values.ts';
import { flag, lineOf, spanOf, type Walk } from './walk-state.ts';

const MIN_MAPPED_FIELDS = 3;

/** `x === 'label'`, wherever it stands. */
export function recordComparison(walk: Walk, node: ts.BinaryExpression): void {
  const { kind } = node.operatorToken;
  const isEquality = kind >= SyntaxKind.EqualsEqualsToken && kind <= SyntaxKind.ExclamationEqualsEqualsToken;
  const condition = isEquality ? conditionOf(walk, node, true) : undefined;
  const label = condition?.test === 'equals' ? condition.labels[0] : undefined;
  if (condition && label !== undefined && !/^(null|undefined|true|false|)$/.test(label)) {
    walk.frame.fn.comparisons.push({
      path: pathOf(walk, condition.subject),
      label,
      line: lineOf(walk, node),
    });
  }
}

/** An `if` or `?:` that asks only whether something is there, or set. */
export function recordGuard(walk: Walk, condition: ts.Expression, hasAlternative: boolean): void {
  let node = unwrap(condition);
  if (isPrefixUnaryExpression(node)) node = unwrap(node.operand);
  else if (isBinaryExpression(node) && /^(null|undefined)$/.test(literalText(node.right) ?? ''))
    node = unwrap(node.left);
  if (dottedName(node) !== undefined)
    walk.frame.fn.guards.push({
      path: pathOf(walk, node),
      line: lineOf(walk, condition),
      hasAlternative: flag(hasAlternative),
    });
}

/** The field that a value is, or is worked out from: `row.cents` in `Number(row.cents) / 100`. */
function fieldIn(expression: ts.Expression): ts.Expression | undefined {
  const node = unwrap(expression);
  if (isBinaryExpression(node)) return fieldIn(node.left);
  const isConversion = (isCallExpression(node) || isNewExpression(node)) && isIdentifier(node.expression);
  if (isConversion) return node.arguments?.[0] && fieldIn(node.arguments[0]);
  return isPropertyAccessExpression(node) ? node : undefined;
}

/** An object literal that takes fields of one source under other names. */
export function recordMapping(walk: Walk, node: ts.ObjectLiteralExpression): void {
  if (node.properties.length < MIN_MAPPED_FIELDS) return;
  const pairs = node.properties.filter(isPropertyAssignment).flatMap(({ name, initializer }) => {
    const field = fieldIn(initializer);
    const path = field ? pathOf(walk, field) : '';
    return /@|^this\./.test(path) && !/^\p{Lu}/u.test(path)
      ? [{ to: memberName(name), from: lastName(path), source: receiverOf(path) ?? '' }]
      : [];
  });
  const own = pairs.filter(({ source }) => source === pairs[0]?.source);
  if (own.length < MIN_MAPPED_FIELDS || own.every(({ to, from }) => to === from)) return;
  walk.frame.fn.mappings.push({
    source: own[0]?.source ?? '',
    pairs: own.map(({ to, from }) => `${to}: ${from}`).sort(),
    span: spanOf(walk, node),
  });
}

/** A component's own prop handed straight to another component. Returns whether the attribute is one. */
export function recordHandOver(walk: Walk, { name, initializer, parent }: ts.JsxAttribute): boolean {
  const { tagName } = parent.parent;
  const value = initializer && isJsxExpression(initializer) ? initializer.expression : undefined;
  if (
    !value ||
    !isIdentifier(name) ||
    !isIdentifier(tagName) ||
    !/^\p{Lu}/u.test(tagName.text) ||
    dottedName(value) === undefined
  )
    return false;
  const { fn } = walk.frame;
  const path = pathOf(walk, value);
  if (receiverOf(path) !== `${fn.parameters[0]?.name ?? ''}@${fn.index}`) return false;
  fn.handOvers.push({ path, component: pathOf(walk, tagName), prop: name.text, line: lineOf(walk, name) });
  return true;
}
