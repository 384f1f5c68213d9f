import type { ts } from 'ts-morph';
import {
  isArrowFunction,
  isCallExpression,
  isClassLike,
  isExportAssignment,
  isExpression,
  isIdentifier,
  isInterfaceDeclaration,
  isObjectLiteralExpression,
  isPropertyAssignment,
  isPropertyDeclaration,
  isPropertySignature,
  isReturnStatement,
  isTypeLiteralNode,
  isVariableDeclaration,
} from './compiler-api.ts';
import { commonJsName } from './modules.ts';
import { dottedName, isAssignment, memberName, outermost } from './syntax.ts';
import type { Walk } from './walk-state.ts';

/** The name that an expression gets from where it stands: a variable, a property or an export. */
export function nameFromPosition(node: ts.Node): string | undefined {
  const outer = outermost(node);
  const { parent } = outer;
  if (isVariableDeclaration(parent)) return isIdentifier(parent.name) ? parent.name.text : undefined;
  if (isPropertyAssignment(parent) || isPropertyDeclaration(parent)) return memberName(parent.name);
  if (isExportAssignment(parent)) return 'default';
  if (isCallExpression(parent) && dottedName(parent.expression) === 'Object.freeze')
    return nameFromPosition(parent);
  if (!isAssignment(parent) || parent.right !== outer) return undefined;
  const target = dottedName(parent.left);
  return commonJsName(target) ?? target?.replace(/^this\.|(?<=\.)prototype\./, '');
}

export function isReturned(node: ts.Node): boolean {
  const outer = outermost(node);
  return isReturnStatement(outer.parent) || (isArrowFunction(outer.parent) && outer.parent.body === outer);
}

/** The type that a member, or the value of one, belongs to. */
export function ownerOf(walk: Walk, node: ts.Node): number | undefined {
  const { parent } = isExpression(node) ? outermost(node) : node;
  const isValue =
    isPropertyAssignment(parent) || isPropertyDeclaration(parent) || isPropertySignature(parent);
  const holder = isValue ? parent.parent : parent;
  const isType =
    isClassLike(holder) ||
    isObjectLiteralExpression(holder) ||
    isInterfaceDeclaration(holder) ||
    isTypeLiteralNode(holder);
  return isType ? walk.indexes.get(holder) : undefined;
}

export function qualify(walk: Walk, name: string, owner: number | undefined): string {
  const holder = owner === undefined ? walk.frame.fn : walk.facts.types[owner];
  return [holder?.symbol, name].filter(Boolean).join('.');
}
