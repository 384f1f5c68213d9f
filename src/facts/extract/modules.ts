import type { ts } from 'ts-morph';
import {
  SyntaxKind,
  isBinaryExpression,
  isCallExpression,
  isClassExpression,
  isExportAssignment,
  isExpression,
  isExternalModuleReference,
  isFunctionExpression,
  isIdentifier,
  isLiteralTypeNode,
  isNamespaceExport,
  isNamespaceImport,
  isObjectBindingPattern,
  isObjectLiteralExpression,
  isPropertyAccessExpression,
  isPropertyAssignment,
  isShorthandPropertyAssignment,
  isStringLiteralLike,
  isTemplateExpression,
  isVariableDeclaration,
  isVariableStatement,
} from './compiler-api.ts';
import type { Import } from '../types.ts';
import { declare } from './scope.ts';
import { dottedName, hasModifier, memberName, outermost, unwrap } from './syntax.ts';
import { lineOf, type Walk } from './walk-state.ts';

function addImport(walk: Walk, specifier: ts.Node | undefined, names: Import['names'] = []): void {
  const text = specifier && specifierText(specifier);
  if (text) walk.facts.imports.push({ specifier: text, line: lineOf(walk, specifier), names });
}

/** A computed specifier still names its package when the fixed part reaches a slash: `lodash/${name}`. */
function specifierText(node: ts.Node): string | undefined {
  if (isStringLiteralLike(node)) return node.text;
  let start: string | undefined;
  if (isTemplateExpression(node)) start = node.head.text;
  else if (isBinaryExpression(node)) start = specifierText(node.left);
  else if (isExpression(node) && unwrap(node) !== node) return specifierText(unwrap(node));
  return start && /^(@[^/]+\/)?[^@/][^/]*\//.test(start) ? start : undefined;
}

export function recordImportDeclaration(walk: Walk, node: ts.ImportDeclaration): void {
  const { name, namedBindings } = node.importClause ?? {};
  const bound: [ts.Identifier, string][] = name ? [[name, 'default']] : [];
  if (namedBindings && isNamespaceImport(namedBindings)) bound.push([namedBindings.name, '*']);
  else
    for (const item of namedBindings?.elements ?? [])
      bound.push([item.name, (item.propertyName ?? item.name).text]);

  const isProcess = /^(node:)?process$/.test(specifierText(node.moduleSpecifier) ?? '');
  for (const [local, imported] of bound) {
    const global = imported === 'default' || imported === '*' ? 'process' : `process.${imported}`;
    declare(walk, local, { alias: isProcess ? global : undefined });
  }
  addImport(
    walk,
    node.moduleSpecifier,
    bound.map(([local, imported]) => ({ local: local.text, imported })),
  );
}

export function recordImportEquals(walk: Walk, { name, moduleReference }: ts.ImportEqualsDeclaration): void {
  if (!isExternalModuleReference(moduleReference)) return;
  addImport(walk, moduleReference.expression, [{ local: name.text, imported: '*' }]);
}

export function recordImportType(walk: Walk, { argument }: ts.ImportTypeNode): void {
  if (isLiteralTypeNode(argument)) addImport(walk, argument.literal);
}

function isLoader(node: ts.Node): node is ts.CallExpression {
  if (!isCallExpression(node)) return false;
  if (node.expression.kind === SyntaxKind.ImportKeyword) return true;
  const callee = dottedName(node.expression);
  if (callee === 'require' || callee === 'module.require') return true;
  return isCallExpression(node.expression) && dottedName(node.expression.expression) === 'createRequire';
}

/** `require()` and `import()`, with the names that a declaration takes from them. */
export function recordLoad(walk: Walk, call: ts.CallExpression): void {
  if (!isLoader(call)) return;
  let holder = outermost(call).parent;
  let imported = '*';
  if (isPropertyAccessExpression(holder)) {
    imported = holder.name.text;
    holder = outermost(holder).parent;
  }
  addImport(walk, call.arguments[0], isVariableDeclaration(holder) ? namesTaken(holder.name, imported) : []);
}

function namesTaken(name: ts.BindingName, imported: string): Import['names'] {
  if (isIdentifier(name)) return [{ local: name.text, imported }];
  if (!isObjectBindingPattern(name)) return [];
  return name.elements.flatMap(({ name: local, propertyName }) =>
    isIdentifier(local) ? [{ local: local.text, imported: memberName(propertyName ?? local) }] : [],
  );
}

export function recordExportDeclaration(
  walk: Walk,
  { exportClause, moduleSpecifier }: ts.ExportDeclaration,
): void {
  addImport(walk, moduleSpecifier);
  const from = moduleSpecifier && specifierText(moduleSpecifier);
  const { exports } = walk.facts;
  if (!exportClause) exports.push({ exported: '*', local: '*', from });
  else if (isNamespaceExport(exportClause))
    exports.push({ exported: exportClause.name.text, local: '*', from });
  else {
    for (const { name, propertyName } of exportClause.elements) {
      exports.push({ exported: name.text, local: (propertyName ?? name).text, from });
    }
  }
}

/** `export class A`, `export const a` and `export default a`. */
export function recordExportedStatement(walk: Walk, statement: ts.Statement): void {
  if (isExportAssignment(statement)) return exportValue(walk, 'default', statement.expression);
  if (!hasModifier(statement, SyntaxKind.ExportKeyword)) return;
  const isDefault = hasModifier(statement, SyntaxKind.DefaultKeyword);
  const declarations = isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  for (const { name } of declarations as readonly { name?: ts.Node }[]) {
    const local = name && isIdentifier(name) ? name.text : 'default';
    if (isDefault || local !== 'default')
      walk.facts.exports.push({ exported: isDefault ? 'default' : local, local });
  }
}

/** The name that an assignment to `module.exports` or `exports.name` exports. */
export function commonJsName(target: string | undefined): string | undefined {
  return target === 'module.exports' ? 'default' : /^(?:module\.)?exports\.([^.]+)$/.exec(target ?? '')?.[1];
}

export function recordCommonJsExport(walk: Walk, { left, right }: ts.BinaryExpression): void {
  const exported = commonJsName(dottedName(left));
  if (exported === undefined) return;
  exportValue(walk, exported, right);
  const value = unwrap(right);
  if (exported !== 'default' || !isObjectLiteralExpression(value)) return;
  for (const property of value.properties) {
    if (isPropertyAssignment(property)) exportValue(walk, memberName(property.name), property.initializer);
    else if (isShorthandPropertyAssignment(property)) exportValue(walk, property.name.text, property.name);
  }
}

function exportValue(walk: Walk, exported: string, expression: ts.Expression): void {
  const value = unwrap(expression);
  const { exports } = walk.facts;
  const from = isLoader(value) && value.arguments[0] ? specifierText(value.arguments[0]) : undefined;
  if (from !== undefined) {
    exports.push({ exported, local: 'default', from });
    if (exported === 'default') exports.push({ exported: '*', local: '*', from });
    return;
  }
  const name = isClassExpression(value) || isFunctionExpression(value) ? value.name : value;
  exports.push({ exported, local: name && isIdentifier(name) ? name.text : exported });
}
