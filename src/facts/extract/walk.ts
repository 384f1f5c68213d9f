import type { ts } from 'ts-morph';
import {
  NodeFlags,
  forEachChild,
  isBinaryExpression,
  isBindingElement,
  isBlock,
  isCallExpression,
  isCaseClause,
  isForInStatement,
  isForOfStatement,
  isForStatement,
  isIdentifier,
  isImportDeclaration,
  isJsxClosingElement,
  isQualifiedName,
  isShorthandPropertyAssignment,
  isTypeNode,
  isVariableDeclarationList,
  SyntaxKind,
} from './compiler-api.ts';
import { unique } from '../../source/lists.ts';
import type { FunctionFact } from '../types.ts';
import { recordIfChain, recordSwitch } from './branchings.ts';
import {
  isStep,
  recordAccess,
  recordAssignment,
  recordCall,
  recordCopy,
  recordDefaultExport,
  recordParameterProperty,
  recordMutation,
  recordReturn,
  recordTests,
  recordVariable,
} from './effects.ts';
import { handlerName, iterationOf, openFunction, realParameters } from './functions.ts';
import {
  recordCommonJsExport,
  recordExportDeclaration,
  recordExportedStatement,
  recordImportDeclaration,
  recordImportEquals,
  recordImportType,
  recordLoad,
} from './modules.ts';
import { recordComparison, recordGuard, recordHandOver, recordMapping } from './data-flow.ts';
import { outlineOf } from './outline.ts';
import { recordContinuation, recordErrorFirst, recordIdiom } from './idioms.ts';
import { declare, hoist, innerScope } from './scope.ts';
import { isLayout, mixIn } from './shape.ts';
import { dottedName, hasModifier, isAssignment, isFallback, unwrap } from './syntax.ts';
import { closeClass, closeObject, openClass, openObject, recordContract } from './type-declarations.ts';
import { collectionOf } from './values.ts';
import { flagged, lineOf, spanOf, within, type Walk } from './walk-state.ts';

const Kind = SyntaxKind;
// Outlining walks a function again, which is not worth it for one too small for any threshold.
const OUTLINED_FROM = 5;
const HANDLER_FROM = 10;
const chainedIfs = new WeakSet<ts.Node>();

/** Walks a file once, filling `walk.facts`. */
export function walkSource(walk: Walk): void {
  const { statements } = walk.source;
  hoist(walk, statements);
  for (const statement of statements.filter(isImportDeclaration)) recordImportDeclaration(walk, statement);
  for (const statement of statements) {
    recordExportedStatement(walk, statement);
    visit(walk, statement);
  }
  tidy(walk.frame.fn);
}

function visitChildren(walk: Walk, node: ts.Node): void {
  forEachChild(node, (child) => visit(walk, child));
}

// Children are visited before their parent is recorded, so that a value can point at the entries inside it.
function visit(walk: Walk, node: ts.Node | undefined): void {
  if (!node) return;
  if (isLayout(node)) return (VISITORS[node.kind] ?? visitChildren)(walk, node as never);
  walk.nodesSeen++;
  mixIn(walk, node);
  walk.depth++;
  if (node.kind >= Kind.FirstStatement && node.kind <= Kind.LastStatement) walk.frame.fn.statements++;
  (VISITORS[node.kind] ?? visitChildren)(walk, node as never);
  walk.depth--;
}

function visitFunction(walk: Walk, node: ts.FunctionLikeDeclaration): void {
  // An overload signature repeats a function that has a body further down.
  if (!node.body && !hasModifier(node, Kind.AbstractKeyword)) return;
  if (node.name) mixIn(walk, node.name);
  const fn = openFunction(walk, node);
  const iteration = fn ? undefined : iterationOf(node);
  const statementsBefore = walk.frame.fn.statements;
  const element = iteration && `${collectionOf(walk, iteration.collection)}[*]`;
  const overKeys = iteration && isKeyList(iteration.collection);
  const flags = fn
    ? {}
    : { ...walk.frame.flags, callback: true as const, ...(iteration && { loop: true as const }) };

  within(walk, { fn: fn ?? walk.frame.fn, scope: innerScope(walk), flags }, () => {
    realParameters(node).forEach((parameter, position) => {
      const whole = fn && !isIdentifier(parameter.name) ? `$${position}@${fn.index}` : undefined;
      const isElement = position === iteration?.position;
      declare(
        walk,
        parameter.name,
        isElement ? { alias: element, counter: overKeys } : { alias: whole, counter: !!iteration },
      );
      mixIn(walk, parameter.name);
      visit(walk, parameter.type);
      visit(walk, parameter.initializer);
      if (!isIdentifier(parameter.name)) visit(walk, parameter.name);
      if (fn?.parameters[position]?.property) recordParameterProperty(walk, parameter);
    });
    visit(walk, node.type);
    recordErrorFirst(walk, node);
    if (!fn) recordContinuation(walk, node);
    visit(walk, node.body);
    if (fn && node.body && !isBlock(node.body)) {
      fn.statements++;
      recordReturn(walk, node.body);
    }
  });
  if (!fn) {
    const holder = walk.frame.fn;
    if (node.body && !iteration && holder.statements - statementsBefore >= HANDLER_FROM)
      (holder.handlers ??= []).push({
        name: handlerName(node),
        span: spanOf(walk, node),
        outline: outlineOf(walk, node.body),
      });
    return;
  }
  tidy(fn);
  if (node.body && (fn.statements >= OUTLINED_FROM || fn.complexity >= OUTLINED_FROM))
    fn.outline = outlineOf(walk, node.body);
}

function isKeyList(collection: ts.Expression): boolean {
  const node = unwrap(collection);
  return isCallExpression(node) && dottedName(node.expression) === 'Object.keys';
}

function tidy(fn: FunctionFact): void {
  fn.reads = unique(fn.reads);
  fn.tests = unique(fn.tests);
}

function visitClass(walk: Walk, node: ts.ClassLikeDeclaration): void {
  const type = openClass(walk, node);
  const before = walk.nodesSeen;
  visitChildren(walk, node);
  closeClass(walk, node, type);
  type.mass = walk.nodesSeen - before;
}

function visitObject(walk: Walk, node: ts.ObjectLiteralExpression): void {
  const type = openObject(walk, node);
  visitChildren(walk, node);
  if (type) closeObject(walk, node, type);
  recordMapping(walk, node);
}

function visitContract(walk: Walk, node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration): void {
  for (const signature of recordContract(walk, node)) openFunction(walk, signature);
  visitChildren(walk, node);
}

function visitBlock(walk: Walk, node: ts.Block | ts.ModuleBlock): void {
  within(walk, { scope: innerScope(walk) }, () => {
    hoist(walk, node.statements);
    visitChildren(walk, node);
  });
}

function visitBranch(walk: Walk, condition: ts.Expression, ...branches: (ts.Node | undefined)[]): void {
  visit(walk, condition);
  recordTests(walk, condition);
  flagged(walk, { conditional: true }, () => {
    for (const branch of branches) visit(walk, branch);
  });
}

function visitIf(walk: Walk, node: ts.IfStatement): void {
  walk.frame.fn.complexity++;
  if (!chainedIfs.has(node)) for (const member of recordIfChain(walk, node)) chainedIfs.add(member);
  recordGuard(walk, node.expression, node.elseStatement !== undefined);
  visitBranch(walk, node.expression, node.thenStatement, node.elseStatement);
}

function visitSwitch(walk: Walk, node: ts.SwitchStatement): void {
  const { clauses } = node.caseBlock;
  walk.frame.fn.complexity += clauses.filter(isCaseClause).length;
  recordSwitch(walk, node);
  within(walk, { scope: innerScope(walk) }, () => visitBranch(walk, node.expression, ...clauses));
}

function visitLoop(
  walk: Walk,
  node: ts.ForStatement | ts.ForInOrOfStatement | ts.WhileStatement | ts.DoStatement,
): void {
  walk.frame.fn.complexity++;
  within(walk, { scope: innerScope(walk) }, () => {
    const initializer = 'initializer' in node ? node.initializer : undefined;
    const variables = initializer && isVariableDeclarationList(initializer) ? initializer.declarations : [];
    const condition = isForStatement(node) ? node.condition : node.expression;
    if (isForStatement(node)) visit(walk, initializer);
    if (isForOfStatement(node)) {
      const binding = {
        alias: `${collectionOf(walk, node.expression)}[*]`,
        counter: isKeyList(node.expression),
      };
      for (const { name } of variables) declare(walk, name, binding);
    } else {
      for (const { name } of variables) declare(walk, name, { counter: true });
      for (const name of steppedBy(node)) declare(walk, name, { counter: true });
      if (condition && !isForInStatement(node)) recordTests(walk, condition);
    }
    visit(walk, condition);
    flagged(walk, { loop: true }, () => {
      visit(walk, node.statement);
      if (isForStatement(node)) visit(walk, node.incrementor);
    });
  });
}

/** The variables that a loop's head counts with, wherever they were declared. */
function steppedBy(loop: ts.IterationStatement): ts.Identifier[] {
  function targets(node: ts.Node | undefined): ts.Node[] {
    if (!node) return [];
    if (isStep(node)) return [node.operand];
    if (isAssignment(node)) return [node.left];
    return isBinaryExpression(node) ? [...targets(node.left), ...targets(node.right)] : [];
  }
  if (isForInStatement(loop)) return [loop.initializer].filter(isIdentifier);
  return targets(
    isForStatement(loop) ? (loop.incrementor ?? loop.condition) : (loop as ts.WhileStatement).expression,
  ).filter(isIdentifier);
}

function visitTry(walk: Walk, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
  flagged(walk, { ...(catchClause && { caught: true }), ...(finallyBlock && { cleanedUp: true }) }, () =>
    visit(walk, tryBlock),
  );
  if (catchClause) {
    walk.frame.fn.complexity++;
    within(walk, { scope: innerScope(walk), flags: { ...walk.frame.flags, conditional: true } }, () => {
      if (catchClause.variableDeclaration) declare(walk, catchClause.variableDeclaration.name);
      visit(walk, catchClause.block);
    });
  }
  flagged(walk, { finalizer: true }, () => visit(walk, finallyBlock));
}

function visitBinary(walk: Walk, node: ts.BinaryExpression): void {
  const { kind } = node.operatorToken;
  if (kind === Kind.AmpersandAmpersandToken) walk.frame.fn.complexity++;
  if (kind === Kind.AmpersandAmpersandToken || isFallback(kind))
    return visitBranch(walk, node.left, node.right);
  visit(walk, node.left);
  visit(walk, node.right);
  if (!isAssignment(node)) return recordComparison(walk, node);
  recordAssignment(walk, node);
  recordCommonJsExport(walk, node);
}

function visitCall(walk: Walk, node: ts.CallExpression | ts.NewExpression): void {
  visitChildren(walk, node);
  if (isCallExpression(node)) recordLoad(walk, node);
  recordCall(walk, node);
  recordCopy(walk, node);
}

function visitUnary(walk: Walk, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): void {
  visit(walk, node.operand);
  if (isStep(node)) recordMutation(walk, node.operand, 'step');
}

function visitIdentifier(walk: Walk, node: ts.Identifier): void {
  const { parent } = node;
  const isName = (parent as { name?: ts.Node }).name === node && !isShorthandPropertyAssignment(parent);
  const isLabel = isTypeNode(parent) || isQualifiedName(parent) || isJsxClosingElement(parent);
  if (!isName && !isLabel && !(isBindingElement(parent) && parent.propertyName === node))
    recordAccess(walk, node);
}

function visitJsx(walk: Walk, node: ts.JsxElement | ts.JsxFragment | ts.JsxSelfClosingElement): void {
  const { fn } = walk.frame;
  const { jsxLines } = fn;
  visitChildren(walk, node);
  const { start, end } = spanOf(walk, node);
  fn.jsxLines = jsxLines + end - start;
}

const VISITORS: Partial<Record<ts.SyntaxKind, (walk: Walk, node: never) => void>> = {
  [Kind.Identifier]: visitIdentifier,
  [Kind.ImportDeclaration]: () => undefined,
  [Kind.ImportEqualsDeclaration]: recordImportEquals,
  [Kind.ExportDeclaration]: recordExportDeclaration,
  [Kind.ImportType]: (walk, node: ts.ImportTypeNode) => {
    recordImportType(walk, node);
    visitChildren(walk, node);
  },
  [Kind.FunctionDeclaration]: visitFunction,
  [Kind.FunctionExpression]: visitFunction,
  [Kind.ArrowFunction]: visitFunction,
  [Kind.MethodDeclaration]: visitFunction,
  [Kind.Constructor]: visitFunction,
  [Kind.GetAccessor]: visitFunction,
  [Kind.SetAccessor]: visitFunction,
  [Kind.ClassDeclaration]: visitClass,
  [Kind.ClassExpression]: visitClass,
  [Kind.ObjectLiteralExpression]: visitObject,
  [Kind.ArrayLiteralExpression]: (walk, node: ts.ArrayLiteralExpression) => {
    visitChildren(walk, node);
    recordCopy(walk, node);
  },
  [Kind.InterfaceDeclaration]: visitContract,
  [Kind.TypeAliasDeclaration]: visitContract,
  [Kind.Block]: visitBlock,
  [Kind.ModuleBlock]: visitBlock,
  [Kind.IfStatement]: visitIf,
  [Kind.SwitchStatement]: visitSwitch,
  [Kind.ConditionalExpression]: (walk, node: ts.ConditionalExpression) => {
    walk.frame.fn.complexity++;
    recordGuard(walk, node.condition, true);
    visitBranch(walk, node.condition, node.whenTrue, node.whenFalse);
  },
  [Kind.ForStatement]: visitLoop,
  [Kind.ForInStatement]: visitLoop,
  [Kind.ForOfStatement]: visitLoop,
  [Kind.WhileStatement]: visitLoop,
  [Kind.DoStatement]: visitLoop,
  [Kind.TryStatement]: visitTry,
  [Kind.BinaryExpression]: visitBinary,
  [Kind.CallExpression]: visitCall,
  [Kind.NewExpression]: visitCall,
  [Kind.PrefixUnaryExpression]: visitUnary,
  [Kind.PostfixUnaryExpression]: visitUnary,
  [Kind.AwaitExpression]: (walk, node: ts.AwaitExpression) => {
    visit(walk, node.expression);
    recordIdiom(walk, 'await', node);
  },
  [Kind.DeleteExpression]: (walk, node: ts.DeleteExpression) => {
    visit(walk, node.expression);
    recordMutation(walk, node.expression, 'delete');
  },
  [Kind.PropertyAccessExpression]: (walk, node: ts.PropertyAccessExpression) => {
    visit(walk, node.expression);
    mixIn(walk, node.name);
    recordAccess(walk, node);
  },
  [Kind.ElementAccessExpression]: (walk, node: ts.ElementAccessExpression) => {
    visitChildren(walk, node);
    recordAccess(walk, node);
  },
  [Kind.VariableDeclaration]: (walk, node: ts.VariableDeclaration) => {
    visitChildren(walk, node);
    recordVariable(walk, node);
    if (node.parent.flags & NodeFlags.Using) recordIdiom(walk, 'using', node);
  },
  [Kind.ReturnStatement]: (walk, { expression }: ts.ReturnStatement) => {
    visit(walk, expression);
    if (expression && !walk.frame.flags.callback) recordReturn(walk, expression);
  },
  [Kind.ExportAssignment]: (walk, node: ts.ExportAssignment) => {
    visit(walk, node.expression);
    recordDefaultExport(walk, node);
  },
  [Kind.ThrowStatement]: (walk, node: ts.ThrowStatement) => {
    visit(walk, node.expression);
    walk.frame.fn.throws.push(lineOf(walk, node));
  },
  [Kind.JsxAttribute]: (walk, node: ts.JsxAttribute) => {
    if (!recordHandOver(walk, node)) visitChildren(walk, node);
  },
  [Kind.JsxElement]: visitJsx,
  [Kind.JsxFragment]: visitJsx,
  [Kind.JsxSelfClosingElement]: visitJsx,
};
