import type { ts } from 'ts-morph';
import {
  SyntaxKind,
  isArrayLiteralExpression,
  isAsExpression,
  isCallExpression,
  isConstTypeReference,
  isConstructorDeclaration,
  isDecorator,
  isExpression,
  isFunctionTypeNode,
  isGetAccessor,
  isIdentifier,
  isJsxAttribute,
  isJsxExpression,
  isModifier,
  isNewExpression,
  isObjectLiteralExpression,
  isParenthesizedExpression,
  isPropertyAccessExpression,
  isPropertyAssignment,
  isPropertyDeclaration,
  isPropertyName,
  isPropertySignature,
  isSatisfiesExpression,
  isSetAccessor,
  isStringLiteralLike,
  isVariableDeclaration,
} from './compiler-api.ts';
import type { Span } from '../../source/lines.ts';
import type { FunctionFact, Parameter } from '../types.ts';
import { isReturned, nameFromPosition, ownerOf, qualify } from './naming.ts';
import {
  decoratorsOf,
  dottedName,
  hasModifier,
  isDocumented,
  isHidden,
  isInlineFunction,
  memberName,
  outermost,
  typeText,
  unwrap,
} from './syntax.ts';
import { flag, lineOf, spanOf, type Walk } from './walk-state.ts';

type Identity = Pick<FunctionFact, 'name' | 'kind' | 'owner'>;

/** The position of the element among the parameters of each array method's callback. */
const ELEMENT_POSITIONS = new Map([
  ...['forEach', 'map', 'flatMap', 'filter', 'some', 'every', 'find', 'findIndex', 'findLast'].map(
    (name) => [name, 0] as const,
  ),
  ['reduce', 1],
  ['reduceRight', 1],
]);

export interface Iteration {
  collection: ts.Expression;
  position: number;
}

/** What a function runs over, when it is the callback of `forEach` or its kin. */
export function iterationOf(node: ts.Node): Iteration | undefined {
  const { parent } = outermost(node);
  const isBound = isPropertyAccessExpression(parent) && parent.name.text === 'bind';
  const outer = outermost(isBound ? parent.parent : node);
  const call = outer.parent;
  if (!isCallExpression(call) || call.arguments[0] !== outer) return undefined;
  const callee = unwrap(call.expression);
  if (!isPropertyAccessExpression(callee)) return undefined;
  const position = ELEMENT_POSITIONS.get(callee.name.text);
  return position === undefined ? undefined : { collection: callee.expression, position };
}

export function blankFunction(
  index: number,
  { name, kind, owner }: Identity,
  symbol: string,
  span: Span,
): FunctionFact {
  return {
    index,
    name,
    kind,
    owner,
    symbol,
    span,
    header: { start: span.start, end: span.start },
    parameters: [],
    calls: [],
    creations: [],
    assignments: [],
    returns: [],
    branchings: [],
    globals: [],
    reads: [],
    tests: [],
    copies: [],
    throws: [],
    idioms: [],
    comparisons: [],
    guards: [],
    mappings: [],
    handOvers: [],
    statements: 0,
    complexity: 1,
    jsxLines: 0,
  };
}

/** Gives a function its own entry, unless it is an inline callback that counts as part of its holder. */
export function openFunction(walk: Walk, node: ts.SignatureDeclaration): FunctionFact | undefined {
  const identity = identify(walk, node);
  if (!identity) return undefined;
  const { functions } = walk.facts;
  const member = memberOf(node);
  const symbol = qualify(walk, identity.name, identity.owner);
  const details: Partial<FunctionFact> = {
    header: headerOf(walk, node, member),
    parent: walk.frame.fn.index,
    parameters: realParameters(node).map((parameter, position) => parameterOf(walk, parameter, position)),
    returnType: typeText(node.type, walk.source),
    decorators: decoratorsOf(member)?.map(({ name }) => name),
    static: flag(hasModifier(member, SyntaxKind.StaticKeyword)),
    abstract: flag(!('body' in node && node.body)),
    private: flag(isHidden(member)),
    async: flag(hasModifier(node, SyntaxKind.AsyncKeyword)),
    generator: flag('asteriskToken' in node && node.asteriskToken),
    documented: flag(isDocumented(isFunctionTypeNode(node) ? member : node, walk.source)),
    dictated: flag(identity.kind === 'callback' || isDictated(node, member)),
  };
  const fn = Object.assign(blankFunction(functions.length, identity, symbol, spanOf(walk, node)), details);
  fn.span.start = Math.min(fn.span.start, fn.header.start);
  walk.indexes.set(node, fn.index);
  functions.push(fn);
  return fn;
}

export function realParameters(node: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => !isIdentifier(name) || name.text !== 'this');
}

function identify(walk: Walk, node: ts.SignatureDeclaration): Identity | undefined {
  const owner = ownerOf(walk, node);
  if (isInlineFunction(node)) return identifyInline(walk, node, owner);
  if (isConstructorDeclaration(node)) return { name: 'constructor', kind: 'constructor', owner };
  const written = memberOf(node).name;
  const name = written && isPropertyName(written) ? memberName(written) : 'default';
  if (isGetAccessor(node)) return { name, kind: 'getter', owner };
  if (isSetAccessor(node)) return { name, kind: 'setter', owner };
  return { name, kind: owner === undefined ? 'function' : 'method', owner };
}

function identifyInline(
  walk: Walk,
  node: ts.ArrowFunction | ts.FunctionExpression,
  owner?: number,
): Identity | undefined {
  const placed = nameFromPosition(node);
  const name = placed === 'default' || placed === undefined ? (node.name?.text ?? placed) : placed;
  if (placed !== undefined)
    return { name: name ?? placed, kind: owner === undefined ? 'function' : 'method', owner };
  if (isReturned(node) && !walk.frame.flags.callback) return { name: name ?? '(returned)', kind: 'function' };

  const outer = outermost(node);
  const call = isCallExpression(outer.parent) || isNewExpression(outer.parent) ? outer.parent : undefined;
  const holderName = call && nameFromPosition(call);
  const isImmediate = call?.expression === outer;
  if (!(isImmediate && holderName) && (walk.frame.fn.kind !== 'module' || iterationOf(node)))
    return undefined;
  return { name: holderName ?? name ?? callName(call), kind: 'callback', owner: call && ownerOf(walk, call) };
}

export function handlerName(node: ts.Node): string {
  const { parent } = outermost(node);
  if (isJsxExpression(parent) && isJsxAttribute(parent.parent)) return parent.parent.name.getText();
  const call = isCallExpression(parent) || isNewExpression(parent) ? parent : undefined;
  const callee = call && unwrap(call.expression);
  const isChained = callee && isPropertyAccessExpression(callee) && dottedName(callee) === undefined;
  return (call && nameFromPosition(call)) ?? (isChained ? `${callee.name.text}()` : callName(call));
}

/** `app.get(/users)` for a route handler. */
function callName(call: ts.CallExpression | ts.NewExpression | undefined): string {
  const callee = call && dottedName(call.expression);
  const label = call?.arguments?.find(isStringLiteralLike)?.text.slice(0, 60);
  return callee ? `${callee}(${label ?? ''})` : '(anonymous)';
}

/** The declaration that carries the name and modifiers: the property, when the function is its value or type. */
function memberOf(node: ts.SignatureDeclaration): ts.NamedDeclaration {
  const { parent } = outermost(node);
  const isValue =
    isPropertyDeclaration(parent) ||
    isPropertySignature(parent) ||
    isPropertyAssignment(parent) ||
    isVariableDeclaration(parent);
  return isValue ? parent : node;
}

function headerOf(walk: Walk, node: ts.SignatureDeclaration, member: ts.NamedDeclaration): Span {
  return { start: lineOf(walk, member.name ?? node), end: walk.lineAt(node.parameters.end) };
}

const DEFAULT_TYPES: Partial<Record<ts.SyntaxKind, Parameter['defaultsTo']>> = {
  [SyntaxKind.TrueKeyword]: 'boolean',
  [SyntaxKind.FalseKeyword]: 'boolean',
  [SyntaxKind.NumericLiteral]: 'number',
  [SyntaxKind.StringLiteral]: 'string',
};

function parameterOf(walk: Walk, node: ts.ParameterDeclaration, position: number): Parameter {
  return {
    name: isIdentifier(node.name) ? node.name.text : `$${position}`,
    type: typeText(node.type, walk.source),
    defaultsTo: node.initializer && DEFAULT_TYPES[node.initializer.kind],
    optional: flag(node.questionToken ?? node.initializer),
    rest: flag(node.dotDotDotToken),
    decorated: flag(node.modifiers?.some(isDecorator)),
    property: flag(node.modifiers?.some(isModifier)),
  };
}

function isDictated(node: ts.SignatureDeclaration, member: ts.NamedDeclaration): boolean {
  if (hasModifier(member, SyntaxKind.OverrideKeyword)) return true;
  if (isExpression(node) && (hasExpectedType(node) || isReturned(node))) return true;
  return isObjectLiteralExpression(member.parent) && hasExpectedType(member.parent);
}

function hasExpectedType(node: ts.Node): boolean {
  const { parent } = node;
  if (isParenthesizedExpression(parent) || isArrayLiteralExpression(parent)) return hasExpectedType(parent);
  if (isPropertyAssignment(parent)) return hasExpectedType(parent.parent);
  if (isAsExpression(parent)) return !isConstTypeReference(parent.type) || hasExpectedType(parent);
  if (isVariableDeclaration(parent) || isPropertyDeclaration(parent)) return parent.type !== undefined;
  if (isCallExpression(parent)) return !/^Object\./.test(dottedName(parent.expression) ?? '');
  return isSatisfiesExpression(parent) || isNewExpression(parent) || isJsxExpression(parent);
}
