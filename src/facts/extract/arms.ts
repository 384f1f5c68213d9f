import type { ts } from 'ts-morph';
import {
  SyntaxKind,
  forEachChild,
  isArrayLiteralExpression,
  isBinaryExpression,
  isBlock,
  isBreakOrContinueStatement,
  isCallExpression,
  isEmptyStatement,
  isExpressionStatement,
  isIdentifier,
  isIfStatement,
  isJsxElement,
  isJsxFragment,
  isJsxSelfClosingElement,
  isNewExpression,
  isObjectLiteralExpression,
  isPrefixUnaryExpression,
  isPropertyAssignment,
  isRegularExpressionLiteral,
  isReturnStatement,
  isSpreadAssignment,
  isSpreadElement,
  isTemplateExpression,
  isThrowStatement,
} from './compiler-api.ts';
import type { Arm } from '../types.ts';
import { dottedName, isAccess, isAssignment, isFallback, unwrap } from './syntax.ts';
import { literalText } from './values.ts';

function flatten(statements: readonly ts.Statement[]): ts.Statement[] {
  return statements.flatMap((statement) =>
    isBlock(statement) ? flatten(statement.statements) : [statement],
  );
}

function yielded(statement: ts.Statement): ts.Expression | undefined {
  if (isReturnStatement(statement)) return statement.expression && unwrap(statement.expression);
  if (!isExpressionStatement(statement)) return undefined;
  const expression = unwrap(statement.expression);
  const isPlain = isAssignment(expression) && expression.operatorToken.kind === SyntaxKind.EqualsToken;
  return isPlain ? unwrap(expression.right) : expression;
}

export function workOf(body: readonly ts.Statement[]): Arm['work'] {
  const statements = flatten(body).filter((statement) => !isExit(statement));
  const isData = (statement: ts.Statement): boolean => {
    // Choosing between values is still mapping.
    if (isIfStatement(statement))
      return [statement.thenStatement, statement.elseStatement].every(
        (branch) => !branch || returnsData(branch),
      );
    const value = yielded(statement);
    const isBareCall = isExpressionStatement(statement) && isCallExpression(unwrap(statement.expression));
    return value !== undefined && !isBareCall && isPlainValue(value);
  };
  if (statements.every(isData)) return 'value';
  const only = statements.length === 1 && statements[0] ? yielded(statements[0]) : undefined;
  return only && isCallExpression(only) && only.arguments.every(isPlainValue) ? 'call' : 'logic';
}

function returnsData(branch: ts.Statement): boolean {
  return flatten([branch]).every(
    (statement) => isReturnStatement(statement) && workOf([statement]) === 'value',
  );
}

function isExit(statement: ts.Statement): boolean {
  if (isReturnStatement(statement)) return !statement.expression;
  return isBreakOrContinueStatement(statement) || isThrowStatement(statement) || isEmptyStatement(statement);
}

/** Data that needs no computing. A call with fixed arguments, such as `t('title')`, is a look-up. */
function isPlainValue(expression: ts.Expression): boolean {
  const node = unwrap(isSpreadElement(expression) ? expression.expression : expression);
  if (literalText(node) !== undefined || isIdentifier(node) || node.kind === SyntaxKind.ThisKeyword)
    return true;
  if (isJsxElement(node) || isJsxSelfClosingElement(node) || isJsxFragment(node)) return true;
  if (isAccess(node)) return isPlainValue(node.expression);
  if (isPrefixUnaryExpression(node)) return isPlainValue(node.operand);
  if (isTemplateExpression(node)) return node.templateSpans.every((span) => isPlainValue(span.expression));
  if (isArrayLiteralExpression(node)) return node.elements.every(isPlainValue);
  if (isNewExpression(node)) return node.arguments?.every(isPlainValue) ?? true;
  if (isCallExpression(node)) return node.arguments.length > 0 && node.arguments.every(isConstant);
  if (isObjectLiteralExpression(node)) {
    return node.properties.every(
      (property) => !isPropertyAssignment(property) || isPlainValue(property.initializer),
    );
  }
  if (!isBinaryExpression(node)) return isRegularExpressionLiteral(node);
  return isFallback(node.operatorToken.kind)
    ? isPlainValue(node.left) && isPlainValue(node.right)
    : isConstant(node);
}

function isConstant(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return isBinaryExpression(node)
    ? isConstant(node.left) && isConstant(node.right)
    : literalText(node) !== undefined;
}

const NEVER_CHECK = /never|unreachable|exhaust/i;

export function assertsNever(body: readonly ts.Node[]): boolean {
  const visit = (node: ts.Node): boolean => {
    if (node.kind === SyntaxKind.NeverKeyword) return true;
    const isCall = isCallExpression(node) || isNewExpression(node);
    return (
      (isCall && NEVER_CHECK.test(dottedName(node.expression) ?? '')) || forEachChild(node, visit) === true
    );
  };
  return body.some(visit);
}

/** `return { ...state, done }`. */
export function returnsCopyOf(body: readonly ts.Statement[], subjectRoot: string): boolean {
  return flatten(body).some((statement) => {
    const value = isReturnStatement(statement) ? yielded(statement) : undefined;
    const first = value && isObjectLiteralExpression(value) ? value.properties[0] : undefined;
    return (
      !!first &&
      isSpreadAssignment(first) &&
      isIdentifier(first.expression) &&
      first.expression.text !== subjectRoot
    );
  });
}
