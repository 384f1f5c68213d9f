import type { ts } from 'ts-morph';
import {
  NodeFlags,
  isArrayBindingPattern,
  isClassDeclaration,
  isEnumDeclaration,
  isFunctionDeclaration,
  isIdentifier,
  isImportEqualsDeclaration,
  isModuleDeclaration,
  isOmittedExpression,
  isVariableStatement,
} from './compiler-api.ts';
import type { Path } from '../types.ts';
import { memberName } from './syntax.ts';
import type { Binding, Scope, Walk } from './walk-state.ts';

export function innerScope(walk: Walk): Scope {
  return { names: new Map(), outer: walk.frame.scope };
}

export function lookUp(walk: Walk, name: string): Binding | undefined {
  for (let scope: Scope | undefined = walk.frame.scope; scope; scope = scope.outer) {
    const binding = scope.names.get(name);
    if (binding) return binding;
  }
  return undefined;
}

/** The variable itself, whatever it is an alias of. */
export function variablePath(walk: Walk, name: string): Path {
  const binding = lookUp(walk, name);
  return binding ? `${name}@${binding.home}` : name;
}

export function namePath(walk: Walk, name: string): Path {
  const binding = lookUp(walk, name);
  if (!binding) return name;
  const holds = !binding.mutable || binding.home === walk.frame.fn.index || binding.alias === 'this';
  return binding.alias !== undefined && holds ? binding.alias : `${name}@${binding.home}`;
}

/** Declares a name, or each name of a destructuring pattern as an alias of the part that it takes. */
export function declare(walk: Walk, name: ts.BindingName, binding: Omit<Binding, 'home'> = {}): void {
  if (isIdentifier(name)) {
    const { alias, mutable, counter } = binding;
    walk.frame.scope.names.set(name.text, { home: walk.frame.fn.index, alias, mutable, counter });
    return;
  }
  for (const element of name.elements) {
    if (isOmittedExpression(element)) continue;
    const alias = binding.alias === undefined ? undefined : binding.alias + stepTo(element);
    declare(walk, element.name, { mutable: binding.mutable, alias });
  }
}

export function stepTo(element: ts.BindingElement): string {
  if (element.dotDotDotToken || isArrayBindingPattern(element.parent)) return '';
  const key = element.propertyName ?? (isIdentifier(element.name) ? element.name : undefined);
  return key ? memberStep(memberName(key)) : '[]';
}

export function memberStep(name: string): string {
  return /^[\p{L}_$#][\p{L}\d_$]*$/u.test(name) ? `.${name}` : '[]';
}

/** Declares what a block's statements introduce, since functions may use a name before its declaration. */
export function hoist(walk: Walk, statements: readonly ts.Statement[]): void {
  for (const statement of statements) {
    if (isVariableStatement(statement)) {
      for (const { name } of statement.declarationList.declarations) declare(walk, name);
    } else if (isNamedStatement(statement) && statement.name && isIdentifier(statement.name)) {
      declare(walk, statement.name);
    }
  }
}

function isNamedStatement(node: ts.Statement): node is ts.DeclarationStatement {
  return (
    isFunctionDeclaration(node) ||
    isClassDeclaration(node) ||
    isEnumDeclaration(node) ||
    isImportEqualsDeclaration(node) ||
    (isModuleDeclaration(node) && !(node.flags & NodeFlags.GlobalAugmentation))
  );
}
