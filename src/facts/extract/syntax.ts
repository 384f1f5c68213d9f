import type { ts } from 'ts-morph';
import {
  SyntaxKind,
  canHaveDecorators,
  getDecorators,
  getLeadingCommentRanges,
  isArrowFunction,
  isBinaryExpression,
  isCallExpression,
  isComputedPropertyName,
  isElementAccessExpression,
  isExpression,
  isFunctionExpression,
  isIdentifier,
  isObjectLiteralExpression,
  isPrivateIdentifier,
  isPropertyAccessExpression,
  isStringLiteralLike,
  isVariableDeclaration,
} from './compiler-api.ts';
import type { Decorator } from '../types.ts';

const MAX_TEXT_LENGTH = 160;

function isWrapper(node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  switch (node.kind) {
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.AsExpression:
    case SyntaxKind.SatisfiesExpression:
    case SyntaxKind.TypeAssertionExpression:
    case SyntaxKind.NonNullExpression:
    case SyntaxKind.AwaitExpression:
      return true;
    default:
      return false;
  }
}

/** The expression inside any brackets, casts and `await`s. */
export function unwrap(node: ts.Expression): ts.Expression {
  let inner = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The node with all the brackets, casts and `await`s around it. */
export function outermost(node: ts.Node): ts.Node {
  let outer = node;
  while (isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}

export function isInlineFunction(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return isArrowFunction(node) || isFunctionExpression(node);
}

export function isAccess(node: ts.Node): node is ts.PropertyAccessExpression | ts.ElementAccessExpression {
  return isPropertyAccessExpression(node) || isElementAccessExpression(node);
}

export function isAssignment(
  node: ts.Node,
): node is ts.BinaryExpression & { operatorToken: ts.AssignmentOperatorToken } {
  if (!isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
}

/** `||` or `??`. */
export function isFallback(kind: ts.SyntaxKind): boolean {
  return kind === SyntaxKind.BarBarToken || kind === SyntaxKind.QuestionQuestionToken;
}

/** `||=` or `??=`. */
export function isLazyAssignment(kind: ts.SyntaxKind): boolean {
  return kind === SyntaxKind.BarBarEqualsToken || kind === SyntaxKind.QuestionQuestionEqualsToken;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (
    (node as { modifiers?: ts.NodeArray<ts.ModifierLike> }).modifiers?.some((m) => m.kind === kind) ?? false
  );
}

export function isHidden(node: ts.NamedDeclaration): boolean {
  if (node.name && isPrivateIdentifier(node.name)) return true;
  return hasModifier(node, SyntaxKind.PrivateKeyword) || hasModifier(node, SyntaxKind.ProtectedKeyword);
}

/** Source text without the spacing, quote style and trailing commas that a formatter chooses. */
export function compactText(node: ts.Node, source: ts.SourceFile): string {
  const start = node.getStart(source);
  return source.text
    .slice(start, Math.min(node.end, start + MAX_TEXT_LENGTH * 8))
    .replace(/^\|\s*|\breadonly\s+|\s+/g, '')
    .replace(/[,;](?=[)\]}>])/g, '')
    .replaceAll('"', "'")
    .slice(0, MAX_TEXT_LENGTH);
}

export function typeText(node: ts.TypeNode | undefined, source: ts.SourceFile): string | undefined {
  return node && compactText(node, source);
}

/** `a.b.c` for a chain of plain names. */
export function dottedName(node: ts.Expression): string | undefined {
  const inner = unwrap(node);
  if (isIdentifier(inner)) return inner.text;
  if (inner.kind === SyntaxKind.ThisKeyword) return 'this';
  if (!isPropertyAccessExpression(inner)) return undefined;
  const receiver = dottedName(inner.expression);
  return receiver && `${receiver}.${inner.name.text}`;
}

/** A member's name. A computed one reads `[Symbol.iterator]`. */
export function memberName(name: ts.PropertyName): string {
  if (!isComputedPropertyName(name)) return name.text;
  return isStringLiteralLike(name.expression)
    ? name.expression.text
    : `[${dottedName(name.expression) ?? ''}]`;
}

export function decoratorsOf(node: ts.Node): Decorator[] | undefined {
  const decorators = canHaveDecorators(node) ? getDecorators(node) : undefined;
  return decorators?.map(({ expression }) => {
    const call = isCallExpression(expression) ? expression : undefined;
    const options = call?.arguments.find(isObjectLiteralExpression)?.properties ?? [];
    return {
      name: dottedName(call?.expression ?? expression) ?? '',
      options: options.flatMap(({ name }) => (name ? memberName(name) : [])),
    };
  });
}

const NOT_DOCUMENTATION =
  /^\W*(eslint|@ts-|prettier|tslint|biome|istanbul|patterns-ignore|todo|fixme|copyright|@license|spdx|#?region|<reference)/i;

/** Does a comment in words stand above the declaration, or the statement that holds it? */
export function isDocumented(node: ts.Node, source: ts.SourceFile): boolean {
  let holder = outermost(node);
  if (isExpression(node)) holder = holder.parent;
  if (isVariableDeclaration(holder)) holder = holder.parent.parent;
  const comment = getLeadingCommentRanges(source.text, holder.pos)?.at(-1);
  const text = comment ? source.text.slice(comment.pos, Math.min(comment.end, comment.pos + 200)) : '';
  return /\p{L}{2}/u.test(text) && !NOT_DOCUMENTATION.test(text);
}
