import type { ts } from 'ts-morph';
import {
  NodeFlags,
  SyntaxKind,
  isArrowFunction,
  isAwaitExpression,
  isBinaryExpression,
  isCallExpression,
  isDeleteExpression,
  isExpressionStatement,
  isIdentifier,
  isNewExpression,
  isObjectBindingPattern,
  isPostfixUnaryExpression,
  isPrefixUnaryExpression,
  isPropertyAccessExpression,
  isTypeOfExpression,
  isVariableDeclaration,
  isVoidExpression,
} from './compiler-api.ts';
import { isWithin } from '../paths.ts';
import type { Call, Path, Value } from '../types.ts';
import { declare, lookUp, namePath, stepTo, variablePath } from './scope.ts';
import {
  dottedName,
  isAccess,
  isAssignment,
  isLazyAssignment,
  outermost,
  typeText,
  unwrap,
} from './syntax.ts';
import { createdType } from './type-declarations.ts';
import { aliasOf, alternatives, collectionOf, copiedFrom, pathOf, valueOf, valuesOf } from './values.ts';
import { flag, lineOf, siteOf, type Walk } from './walk-state.ts';

const GLOBAL_ROOTS = ['process.env', 'globalThis', 'global', 'window', 'self'];
const GLOBAL_INITIALS = new Set(GLOBAL_ROOTS.map((root) => root[0]));
const THIS_ARGUMENT = /^(this|null|undefined|self|that)$|(^|\.)(ctx|context|scope|thisArg)$/;

export function recordCall(walk: Walk, node: ts.CallExpression | ts.NewExpression): void {
  let callee = unwrap(node.expression);
  let args: readonly ts.Expression[] = node.arguments ?? [];
  if (
    isPropertyAccessExpression(callee) &&
    /^(call|apply)$/.test(callee.name.text) &&
    passesThis(args, callee.expression)
  ) {
    callee = callee.expression;
    args = args.slice(1);
  }
  const call: Call = {
    line: lineOf(walk, isPropertyAccessExpression(callee) ? callee.name : node),
    path: pathOf(walk, callee),
    args: valuesOf(walk, args, 1),
    used: flag(isUsed(node)),
    ...walk.frame.flags,
  };
  (isNewExpression(node) ? walk.frame.fn.creations : walk.frame.fn.calls).push(call);
}

/** `[...list]`, `list.slice()` and the like. */
export function recordCopy(walk: Walk, node: ts.Expression): void {
  if (copiedFrom(node)) walk.frame.fn.copies.push(collectionOf(walk, node));
}

/** Tells the language's `call` and `apply` from methods of those names, by what they are given. */
function passesThis([first, second]: readonly ts.Expression[], callee: ts.Expression): boolean {
  if (!first) return false;
  const name = dottedName(first);
  const isReceiver = isAccess(callee) && name !== undefined && name === dottedName(callee.expression);
  return (
    first.kind === SyntaxKind.NullKeyword ||
    isReceiver ||
    THIS_ARGUMENT.test(name ?? '') ||
    (second !== undefined && dottedName(second) === 'arguments')
  );
}

function isUsed(node: ts.Node): boolean {
  const outer = outermost(node);
  const { parent } = outer;
  if (isExpressionStatement(parent) || isVoidExpression(parent)) return false;
  if (isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken) {
    return parent.left === outer || isUsed(parent);
  }
  // The value of a callback is as used as the call that takes it, and awaiting promises uses none of theirs.
  const holder = isArrowFunction(parent) ? outermost(parent).parent : parent;
  if (!isCallExpression(holder)) return true;
  const callee = unwrap(holder.expression);
  const name = isPropertyAccessExpression(callee) ? callee.name.text : '';
  if (holder !== parent && name === 'forEach') return false;
  const passesOn = holder === parent ? name === 'all' || name === 'allSettled' : name === 'map';
  return passesOn ? isUsed(holder) : true;
}

function assign(walk: Walk, node: ts.Node, path: Path, values: Value[]): void {
  const site = siteOf(walk, node);
  if (values.length > 1 || (isAssignment(node) && isLazyAssignment(node.operatorToken.kind)))
    site.conditional = true;
  const awaited = flag(isAssignment(node) && isAwaitExpression(node.right));
  for (const value of values) walk.frame.fn.assignments.push({ path, value, awaited, ...site });
}

function targetPath(walk: Walk, target: ts.Expression): Path {
  const node = unwrap(target);
  return isIdentifier(node) ? variablePath(walk, node.text) : pathOf(walk, node);
}

export function recordAssignment(walk: Walk, node: ts.BinaryExpression): void {
  const { kind } = node.operatorToken;
  const path = targetPath(walk, node.left);
  const isPlain = kind === SyntaxKind.EqualsToken || isLazyAssignment(kind);
  const values = isPlain
    ? assignedValues(walk, node.right)
    : [{ kind: 'other' as const, items: [valueOf(walk, node.left), valueOf(walk, node.right, 1)] }];
  assign(walk, node, path, values);
  if (isLazyAssignment(kind)) walk.frame.fn.tests.push(path);

  const binding = isIdentifier(node.left) ? lookUp(walk, node.left.text) : undefined;
  // `if (!list) list = []` fills in the entry that `list` stands for, so the alias stays.
  if (binding?.mutable && binding.home === walk.frame.fn.index && !values.every(isEmptyCollection)) {
    binding.alias =
      binding.home === 0 || walk.frame.flags.conditional ? undefined : aliasOf(walk, node.right);
  }
}

function assignedValues(walk: Walk, expression: ts.Expression): Value[] {
  const node = unwrap(expression);
  return isAssignment(node) ? assignedValues(walk, node.right) : alternatives(walk, node);
}

function isEmptyCollection({ kind, path, items }: Value): boolean {
  return !items && (kind === 'array' || (kind === 'new' && (path === 'Set' || path === 'Map')));
}

/** `i++` and `delete x.y`. */
export function recordMutation(walk: Walk, target: ts.Expression, kind: 'step' | 'delete'): void {
  const value: Value =
    kind === 'delete'
      ? { kind: 'literal', text: 'undefined' }
      : { kind: 'other', items: [valueOf(walk, target)] };
  assign(walk, target, targetPath(walk, target), [value]);
}

export function recordVariable(walk: Walk, node: ts.VariableDeclaration): void {
  const { name, initializer } = node;
  const { fn } = walk.frame;
  const constant = (node.parent.flags & NodeFlags.Constant) !== 0;
  const alias = initializer && aliasOf(walk, initializer);
  const values = initializer ? alternatives(walk, initializer) : [];
  // A module's variables are state of their own, and functions above their declaration already refer to them.
  declare(walk, name, { alias: fn.kind === 'module' ? undefined : alias, mutable: !constant });
  if (!isIdentifier(name)) return;

  const created = initializer && unwrap(initializer);
  const type =
    typeText(node.type, walk.source) ??
    (created && isNewExpression(created) ? createdType(walk, created) : undefined);
  if (fn.kind === 'module' || type) {
    walk.facts.variables.push({
      name: name.text,
      parent: fn.index,
      line: lineOf(walk, name),
      type,
      constant: flag(constant),
    });
  }
  assign(walk, node, variablePath(walk, name.text), values);
}

export function recordParameterProperty(walk: Walk, node: ts.ParameterDeclaration): void {
  if (isIdentifier(node.name)) assign(walk, node, `this.${node.name.text}`, [valueOf(walk, node.name)]);
}

/** `export default value` counts as an assignment to a variable named `default`. */
export function recordDefaultExport(walk: Walk, node: ts.ExportAssignment): void {
  assign(walk, node, 'default@0', alternatives(walk, node.expression));
}

export function recordReturn(walk: Walk, expression: ts.Expression): void {
  const values = alternatives(walk, expression);
  const site = siteOf(walk, expression);
  if (values.length > 1) site.conditional = true;
  for (const value of values) walk.frame.fn.returns.push({ value, ...site });
}

/** Notes what a condition looks at, through `!`, `typeof`, comparisons and logical operators. */
export function recordTests(walk: Walk, condition: ts.Expression): void {
  const node = unwrap(condition);
  if (isPrefixUnaryExpression(node)) recordTests(walk, node.operand);
  else if (isTypeOfExpression(node)) recordTests(walk, node.expression);
  else if (isBinaryExpression(node)) {
    recordTests(walk, node.left);
    recordTests(walk, node.right);
  } else {
    const path = pathOf(walk, node);
    if (path !== '?' && path !== 'undefined') walk.frame.fn.tests.push(path);
  }
}

/** Notes a whole chain of property accesses, once, at its outer end. */
export function recordAccess(walk: Walk, node: ts.Expression): void {
  const outer = outermost(node);
  const { parent } = outer;
  if (isAccess(parent) && parent.expression === outer) return;
  const path = pathOf(walk, node);
  const write =
    (isAssignment(parent) && parent.left === outer) || isDeleteExpression(parent) || isStep(parent);
  const { fn } = walk.frame;

  if (
    GLOBAL_INITIALS.has(path[0]) &&
    GLOBAL_ROOTS.some((root) => isWithin(path, root)) &&
    startsAtGlobal(walk, node)
  ) {
    const pattern =
      isVariableDeclaration(parent) && isObjectBindingPattern(parent.name) ? parent.name : undefined;
    for (const step of pattern?.elements.map(stepTo) ?? ['']) {
      fn.globals.push({ path: path + step, line: lineOf(walk, node), write: flag(write) });
    }
  }
  const isCallee = (isCallExpression(parent) || isNewExpression(parent)) && parent.expression === outer;
  const isOwnVariable =
    isIdentifier(node) && !path.includes('.') && (!path.includes('@') || path.endsWith(`@${fn.index}`));
  if (!write && !isCallee && !isOwnVariable && !path.startsWith('?')) fn.reads.push(path);
}

export function isStep(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  if (!isPrefixUnaryExpression(node) && !isPostfixUnaryExpression(node)) return false;
  return node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken;
}

/** A local that holds a value read from a global is not a second use of that global. */
function startsAtGlobal(walk: Walk, node: ts.Expression): boolean {
  let root = node;
  while (isAccess(root) || isCallExpression(root)) root = unwrap(root.expression);
  if (!isIdentifier(root)) return false;
  return (lookUp(walk, root.text)?.home ?? 0) === 0 || GLOBAL_ROOTS.includes(namePath(walk, root.text));
}
