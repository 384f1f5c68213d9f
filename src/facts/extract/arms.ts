import { ts } from 'ts-morph';
import type { Arm } from '../types.ts';
import { dottedName, isAccess, isAssignment, isFallback, unwrap } from './syntax.ts';
import { literalText } from './values.ts';

function flatten(statements: readonly ts.Statement[]): ts.Statement[] {
  return statements.flatMap((statement) =>
    ts.isBlock(statement) ? flatten(statement.statements) : [statement],
  );
}

function yielded(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isReturnStatement(statement)) return statement.expression && unwrap(statement.expression);
  if (!ts.isExpressionStatement(statement)) return undefined;
  const expression = unwrap(statement.expression);
  const isPlain = isAssignment(expression) && expression.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isPlain ? unwrap(expression.right) : expression;
}

export function workOf(body: readonly ts.Statement[]): Arm['work'] {
  const statements = flatten(body).filter((statement) => !isExit(statement));
  const isData = (statement: ts.Statement): boolean => {
    // Choosing between values is still mapping.
    if (ts.isIfStatement(statement))
      return [statement.thenStatement, statement.elseStatement].every(
        (branch) => !branch || returnsData(branch),
      );
    const value = yielded(statement);
    const isBareCall =
      ts.isExpressionStatement(statement) && ts.isCallExpression(unwrap(statement.expression));
    return value !== undefined && !isBareCall && isPlainValue(value);
  };
  if (statements.every(isData)) return 'value';
  const only = statements.length === 1 && statements[0] ? yielded(statements[0]) : undefined;
  return only && ts.isCallExpression(only) && only.arguments.every(isPlainValue) ? 'call' : 'logic';
}

function returnsData(branch: ts.Statement): boolean {
  return flatten([branch]).every(
    (statement) => ts.isReturnStatement(statement) && workOf([statement]) === 'value',
  );
}

function isExit(statement: ts.Statement): boolean {
  if (ts.isReturnStatement(statement)) return !statement.expression;
  return (
    ts.isBreakOrContinueStatement(statement) ||
    ts.isThrowStatement(statement) ||
    ts.isEmptyStatement(statement)
  );
}

/** Data that needs no computing. A call with fixed arguments, such as `t('title')`, is a look-up. */
function isPlainValue(expression: ts.Expression): boolean {
  const node = unwrap(ts.isSpreadElement(expression) ? expression.expression : expression);
  if (literalText(node) !== undefined || ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword)
    return true;
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)) return true;
  if (isAccess(node)) return isPlainValue(node.expression);
  if (ts.isPrefixUnaryExpression(node)) return isPlainValue(node.operand);
  if (ts.isTemplateExpression(node)) return node.templateSpans.every((span) => isPlainValue(span.expression));
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPlainValue);
  if (ts.isNewExpression(node)) return node.arguments?.every(isPlainValue) ?? true;
  if (ts.isCallExpression(node)) return node.arguments.length > 0 && node.arguments.every(isConstant);
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every(
      (property) => !ts.isPropertyAssignment(property) || isPlainValue(property.initializer),
    );
  }
  if (!ts.isBinaryExpression(node)) return ts.isRegularExpressionLiteral(node);
  return isFallback(node.operatorToken.kind)
    ? isPlainValue(node.left) && isPlainValue(node.right)
    : isConstant(node);
}

function isConstant(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return ts.isBinaryExpression(node)
    ? isConstant(node.left) && isConstant(node.right)
    : literalText(node) !== undefined;
}

const NEVER_CHECK = /never|unreachable|exhaust/i;

export function assertsNever(body: readonly ts.Node[]): boolean {
  const visit = (node: ts.Node): boolean => {
    if (node.kind === ts.SyntaxKind.NeverKeyword) return true;
    const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
    return (
      (isCall && NEVER_CHECK.test(dottedName(node.expression) ?? '')) || ts.forEachChild(node, visit) === true
    );
  };
  return body.some(visit);
}

/** `return { ...state, done }`. */
export function returnsCopyOf(body: readonly ts.Statement[], subjectRoot: string): boolean {
  return flatten(body).some((statement) => {
    const value = ts.isReturnStatement(statement) ? yielded(statement) : undefined;
    const first = value && ts.isObjectLiteralExpression(value) ? value.properties[0] : undefined;
    return (
      !!first &&
      ts.isSpreadAssignment(first) &&
      ts.isIdentifier(first.expression) &&
      first.expression.text !== subjectRoot
    );
  });
}
