import type { ts } from 'ts-morph';
import {
  SyntaxKind,
  isArrayLiteralExpression,
  isAwaitExpression,
  isBinaryExpression,
  isCallExpression,
  isClassExpression,
  isConditionalExpression,
  isElementAccessExpression,
  isIdentifier,
  isNewExpression,
  isNumericLiteral,
  isObjectLiteralExpression,
  isPrefixUnaryExpression,
  isPropertyAccessExpression,
  isPropertyAssignment,
  isShorthandPropertyAssignment,
  isSpreadAssignment,
  isSpreadElement,
  isStringLiteralLike,
  isTemplateExpression,
} from './compiler-api.ts';
import type { Path, Value } from '../types.ts';
import { lookUp, memberStep, namePath } from './scope.ts';
import { dottedName, isAssignment, isFallback, isInlineFunction, unwrap } from './syntax.ts';
import type { Walk } from './walk-state.ts';

const MAX_DEPTH = 2;
const MAX_ITEMS = 24;
const MAX_LITERAL_LENGTH = 60;
// A long fluent chain would otherwise be stored again for each of its links.
const MAX_PATH_LENGTH = 200;

const PICKS_ONE = new Set(['get', 'find', 'at']);
const COPIES = new Set([
  'slice',
  'values',
  'entries',
  'filter',
  'reverse',
  'sort',
  'toSorted',
  'toReversed',
  'concat',
]);
const COPIERS = new Set(['Array.from', 'Object.values', 'Object.entries', 'Set', 'Map']);

export function pathOf(walk: Walk, expression: ts.Expression): Path {
  const node = unwrap(expression);
  if (isIdentifier(node)) return namePath(walk, node.text);
  if (node.kind === SyntaxKind.ThisKeyword) return 'this';
  if (node.kind === SyntaxKind.SuperKeyword) return 'super';
  if (isPropertyAccessExpression(node)) return `${prefix(walk, node.expression)}.${node.name.text}`;
  if (isElementAccessExpression(node)) return prefix(walk, node.expression) + indexStep(walk, node);
  if (isCallExpression(node) || isNewExpression(node)) return resultPath(walk, node);
  if (isBinaryExpression(node) && (isFallback(node.operatorToken.kind) || isAssignment(node))) {
    return pathOf(walk, node.left);
  }
  return '?';
}

function prefix(walk: Walk, node: ts.Expression): Path {
  const path = pathOf(walk, node);
  return path.length > MAX_PATH_LENGTH ? '?' : path;
}

function indexStep(walk: Walk, { argumentExpression: key }: ts.ElementAccessExpression): string {
  if (isStringLiteralLike(key)) return memberStep(key.text);
  return isIdentifier(key) && lookUp(walk, key.text)?.counter ? '[*]' : '[]';
}

function resultPath(walk: Walk, call: ts.CallExpression | ts.NewExpression): Path {
  const callee = unwrap(call.expression);
  if (isPropertyAccessExpression(callee) && picksOne(call)) return `${prefix(walk, callee.expression)}[]`;
  return `${prefix(walk, callee)}()`;
}

/** `map.get(key)` and the like. An awaited one is a request, not a look-up. */
function picksOne(call: ts.CallExpression | ts.NewExpression): boolean {
  const callee = unwrap(call.expression);
  const isLookUp = isPropertyAccessExpression(callee) && PICKS_ONE.has(callee.name.text);
  return isLookUp && call.arguments?.length === 1 && !isAwaitExpression(call.parent);
}

/** The collection that an expression is a copy or a view of. */
export function collectionOf(walk: Walk, expression: ts.Expression): Path {
  const original = copiedFrom(unwrap(expression));
  return original ? collectionOf(walk, original) : pathOf(walk, expression);
}

export function copiedFrom(node: ts.Expression): ts.Expression | undefined {
  if (isArrayLiteralExpression(node)) {
    const [only] = node.elements;
    return node.elements.length === 1 && only && isSpreadElement(only) ? only.expression : undefined;
  }
  if (isBinaryExpression(node)) return isFallback(node.operatorToken.kind) ? node.left : undefined;
  if (!isCallExpression(node) && !isNewExpression(node)) return undefined;
  if (COPIERS.has(dottedName(node.expression) ?? '')) return node.arguments?.[0];
  const callee = unwrap(node.expression);
  return isPropertyAccessExpression(callee) && COPIES.has(callee.name.text) ? callee.expression : undefined;
}

/** What a variable with this initialiser is another name for, if anything. */
export function aliasOf(walk: Walk, initializer: ts.Expression): Path | undefined {
  const path = collectionOf(walk, initializer);
  return path.startsWith('?') || path.endsWith('()') || path === 'undefined' ? undefined : path;
}

/** Each value that an expression may take: both sides of `?:`, `||` and `??`. */
export function alternatives(walk: Walk, expression: ts.Expression): Value[] {
  const node = unwrap(expression);
  if (isConditionalExpression(node)) {
    return [...alternatives(walk, node.whenTrue), ...alternatives(walk, node.whenFalse)];
  }
  if (isBinaryExpression(node) && isFallback(node.operatorToken.kind)) {
    return [...alternatives(walk, node.left), ...alternatives(walk, node.right)];
  }
  return [valueOf(walk, node)];
}

export function valuesOf(walk: Walk, nodes: readonly ts.Expression[] | undefined, depth = 0): Value[] {
  return (nodes ?? []).slice(0, MAX_ITEMS).map((node) => valueOf(walk, node, depth));
}

export function valueOf(walk: Walk, expression: ts.Expression, depth = 0): Value {
  const node = unwrap(isSpreadElement(expression) ? expression.expression : expression);
  const items = (nodes: readonly ts.Expression[] | undefined): Value[] | undefined =>
    depth < MAX_DEPTH && nodes?.length ? valuesOf(walk, nodes, depth + 1) : undefined;

  const text = literalText(node);
  if (text !== undefined) return { kind: 'literal', text };
  if (isInlineFunction(node)) return { kind: 'function', index: walk.indexes.get(node) };
  if (isClassExpression(node)) return { kind: 'object', index: walk.indexes.get(node) };
  if (isArrayLiteralExpression(node)) return { kind: 'array', items: items(node.elements) };
  if (isObjectLiteralExpression(node)) {
    return {
      kind: 'object',
      index: walk.indexes.get(node),
      items: items(node.properties.flatMap(propertyValue)),
    };
  }
  if (isNewExpression(node))
    return { kind: 'new', path: pathOf(walk, node.expression), items: items(node.arguments) };
  if (isCallExpression(node)) {
    const callee = unwrap(node.expression);
    if (isPropertyAccessExpression(callee) && callee.name.text === 'bind' && node.arguments.length === 1) {
      return valueOf(walk, callee.expression, depth);
    }
    return {
      kind: 'call',
      path: pathOf(walk, callee),
      index: walk.indexes.get(callee),
      items: items(node.arguments),
    };
  }
  const path = pathOf(walk, node);
  return path === '?' ? { kind: 'other', items: items(operandsOf(node)) } : { kind: 'ref', path };
}

export function literalText(node: ts.Node): string | undefined {
  if (isStringLiteralLike(node) || isNumericLiteral(node)) return node.text.slice(0, MAX_LITERAL_LENGTH);
  if (isIdentifier(node)) return node.text === 'undefined' ? node.text : undefined;
  if (node.kind === SyntaxKind.NullKeyword) return 'null';
  if (node.kind === SyntaxKind.TrueKeyword) return 'true';
  return node.kind === SyntaxKind.FalseKeyword ? 'false' : undefined;
}

export function propertyValue(property: ts.ObjectLiteralElementLike): ts.Expression[] {
  if (isPropertyAssignment(property)) return [property.initializer];
  if (isShorthandPropertyAssignment(property)) return [property.name];
  return isSpreadAssignment(property) ? [property.expression] : [];
}

function operandsOf(node: ts.Expression): ts.Expression[] {
  if (isBinaryExpression(node)) return [node.left, node.right];
  if (isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  return isPrefixUnaryExpression(node) ? [node.operand] : [];
}
