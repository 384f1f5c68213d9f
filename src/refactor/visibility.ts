import { ts } from 'ts-morph';
import { pathOf } from './compiler.ts';
import { unsafe } from './refusal.ts';
import { called, descendants, hasModifier, topStatementOf } from './syntax.ts';

export type Callable = ts.SignatureDeclaration | ts.ClassLikeDeclaration;

export function isExportTarget(node: ts.Node): boolean {
  return /^(module\.)?exports(\.\w+)?$/.test(node.getText());
}

/** It only passes the thing from module to module, or names its type. */
export function isPlumbing(node: ts.Node): boolean {
  const { parent } = node;
  if (
    ts.isImportOrExportSpecifier(parent) ||
    ts.isImportClause(parent) ||
    ts.isExportAssignment(parent) ||
    ts.isTypeReferenceNode(parent)
  )
    return true;
  if (ts.isBinaryExpression(parent)) return isExportTarget(parent.left);
  if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent)) {
    const holder = parent.parent.parent;
    return ts.isBinaryExpression(holder) && isExportTarget(holder.left);
  }
  const variable = ts.findAncestor(
    parent,
    (each) => !ts.isBindingElement(each) && !ts.isObjectBindingPattern(each),
  );
  return (
    variable !== undefined &&
    ts.isVariableDeclaration(variable) &&
    /^(require|await import)\(/.test(variable.initializer?.getText() ?? '')
  );
}

/** What others call it. A function expression's own name is known only inside it. */
export function publicNameOf(declaration: Callable): ts.Node | undefined {
  const { parent } = declaration;
  if (!ts.isExpression(declaration)) return declaration.name;
  if (ts.isBinaryExpression(parent))
    return ts.isPropertyAccessExpression(parent.left) && parent.left.name.text !== 'exports'
      ? parent.left.name
      : undefined;
  return ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isPropertyAssignment(parent)
    ? parent.name
    : undefined;
}

/** Only its own file can name it. A `private` method does not count, since tests reach those through `any`. */
export function isPrivateTo(declaration: Callable, name: ts.MemberName): boolean {
  const file = declaration.getSourceFile();
  const holder = name.parent;
  if (ts.isPrivateIdentifier(name)) return true;
  if (
    !ts.isFunctionDeclaration(holder) &&
    !ts.isClassDeclaration(holder) &&
    !ts.isVariableDeclaration(holder)
  )
    return false;
  const statement = ts.isVariableDeclaration(holder) ? holder.parent.parent : holder;
  const isModule = ts.isExternalModule(file) || /\brequire\(|\bexports\b/.test(file.text);
  const isPassedOn = descendants(file).some(
    (node) =>
      ts.isIdentifier(node) &&
      node.text === name.text &&
      isPlumbing(node) &&
      !ts.isTypeReferenceNode(node.parent),
  );
  return (
    (isModule || !ts.isSourceFile(statement.parent)) &&
    !hasModifier(statement, ts.SyntaxKind.ExportKeyword) &&
    !isPassedOn
  );
}

export function aliasesIn(
  file: ts.SourceFile,
  names: ReadonlySet<string>,
  importsDefault: boolean,
): string[] {
  return descendants(file).flatMap((node) => {
    const isRenaming =
      (ts.isImportOrExportSpecifier(node) || ts.isBindingElement(node)) &&
      (names.has(node.propertyName?.getText() ?? '') ||
        (importsDefault && node.propertyName?.getText() === 'default'));
    const isWholeModule =
      importsDefault &&
      (ts.isImportClause(node) ||
        (ts.isVariableDeclaration(node) && node.initializer?.getText().startsWith('require(') === true));
    if (isRenaming || isWholeModule) return node.name && ts.isIdentifier(node.name) ? node.name.text : [];
    if (
      ts.isPropertyAssignment(node) &&
      names.has(node.initializer.getText()) &&
      isPlumbing(node.initializer)
    )
      return node.name.getText();
    if (
      ts.isVariableDeclaration(node) &&
      node.initializer &&
      ts.isPropertyAccessExpression(node.initializer) &&
      names.has(node.initializer.name.text) &&
      isPlumbing(node.name)
    )
      return node.name.getText();
    const isExported =
      ts.isBinaryExpression(node) && names.has(node.right.getText()) && isExportTarget(node.left);
    return isExported ? (/exports\.(\w+)$/.exec(node.left.getText())?.[1] ?? []) : [];
  });
}

export function isInTemplate(
  path: string,
  text: string,
  name: string,
  home: string,
  imports: readonly string[],
): boolean {
  const markup = path.endsWith('.html') ? text : text.replace(/<script[^]*?<\/script\s*>/gi, '');
  const stem = (file: string): string => file.replace(/\.\w+$/, '');
  const word = name.replaceAll('$', '\\$');
  // Another component's template reaches a method only through an object, unless it mixes the method in.
  const isOwn = stem(path) === stem(home) || imports.includes(home);
  return new RegExp(
    isOwn ? `(?<![\\w$-])${word}(?![\\w$-])` : `${path.endsWith('.html') ? '\\.' : '(?<![\\w$-])'}${word}\\(`,
  ).test(markup);
}

export function checkUnpublished(
  declaration: Callable,
  entries: readonly ts.SourceFile[],
  checker: ts.TypeChecker,
): void {
  const top = topStatementOf(declaration);
  for (const entry of entries) {
    const module = checker.getSymbolAtLocation(entry);
    const exported = (module ? checker.getExportsOfModule(module) : []).map((symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    );
    if (
      exported.some(
        ({ valueDeclaration: value }) => value && !ts.isSourceFile(value) && topStatementOf(value) === top,
      )
    )
      unsafe(
        `${called(declaration)} is published through \`${pathOf(entry)}\`, so it may have callers in other projects.`,
      );
  }
}
