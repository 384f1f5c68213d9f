import { ts } from 'ts-morph';
import { clip } from '../source/wording.ts';
import { pathOf } from './compiler.ts';

export type Routine = ts.FunctionLikeDeclaration;

export function isRoutine(node: ts.Node): node is Routine {
  return ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;
}

/** Every node at or below some roots, in order, without entering those that `isClosed`. */
export function descendants(
  roots: ts.Node | readonly ts.Node[],
  isClosed?: (node: ts.Node) => boolean,
): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    found.push(node);
    if (!isClosed?.(node)) node.forEachChild(visit);
  };
  [roots].flat().forEach(visit);
  return found;
}

/** What runs as part of some code itself, and not in a function that it defines. */
export function ownNodes(roots: ts.Node | readonly ts.Node[]): ts.Node[] {
  return descendants(roots, ts.isFunctionLike);
}

/** Whether code uses the `this`, `super`, `arguments` or `new.target` of the function around it. */
export function usesReceiver(roots: ts.Node | readonly ts.Node[]): boolean {
  const hasOwn = (node: ts.Node): boolean => ts.isFunctionLike(node) && !ts.isArrowFunction(node);
  return descendants(roots, hasOwn).some(
    (node) =>
      [ts.SyntaxKind.ThisKeyword, ts.SyntaxKind.SuperKeyword, ts.SyntaxKind.ThisType].includes(node.kind) ||
      (ts.isMetaProperty(node) && node.name.text === 'target') ||
      isArguments(node),
  );
}

function isArguments(node: ts.Node): boolean {
  return ts.isIdentifier(node) && node.text === 'arguments' && isReference(node);
}

export function readsArguments({ body }: Routine): boolean {
  return descendants(body ?? [], (node) => ts.isFunctionLike(node) && !ts.isArrowFunction(node)).some(
    isArguments,
  );
}

export function awaits(roots: ts.Node | readonly ts.Node[]): boolean {
  return ownNodes(roots).some(
    (node) => ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier),
  );
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (
    ts.canHaveModifiers(node) && ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) === true
  );
}

export function isStatic(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.StaticKeyword);
}

export function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
}

export function routineOf(node: ts.Node): Routine | undefined {
  return ts.findAncestor(node.parent, isRoutine);
}

/** The class member whose `this` some code sees. */
export function memberOf(node: ts.Node): (ts.ClassElement & { parent: ts.ClassLikeDeclaration }) | undefined {
  const holder = ts.findAncestor(
    node,
    (each) => (isRoutine(each) && !ts.isArrowFunction(each)) || ts.isClassElement(each),
  );
  return holder && ts.isClassLike(holder.parent) ? (holder as ReturnType<typeof memberOf>) : undefined;
}

export function topStatementOf(node: ts.Node): ts.Node {
  return ts.isSourceFile(node.parent) ? node : topStatementOf(node.parent);
}

export function isWithin(node: ts.Node, outer: Pick<ts.Node, 'pos' | 'end'>): boolean {
  return node.pos >= outer.pos && node.end <= outer.end;
}

/** An identifier that stands for a variable, and is no property's, label's or declaration's own name. */
export function isReference(node: ts.Identifier): boolean {
  const parent = node.parent as ts.Node &
    Partial<Record<'name' | 'propertyName' | 'label' | 'right', ts.Node>>;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return (
    parent.name !== node &&
    parent.propertyName !== node &&
    parent.label !== node &&
    !(ts.isQualifiedName(parent) && parent.right === node)
  );
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  const { FirstAssignment, LastAssignment } = ts.SyntaxKind;
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= FirstAssignment &&
    node.operatorToken.kind <= LastAssignment
  );
}

export function isWritten(node: ts.Node): boolean {
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return (
      parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken
    );
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  const isPattern =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node);
  return ts.isDeleteExpression(parent) || (isPattern && isWritten(parent));
}

export function unwrapped(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isAsExpression(node)
    ? unwrapped(node.expression)
    : node;
}

/** The `a` of `a.b.c`, if it is no more than such a path. */
export function rootOfPath(node: ts.Expression): ts.Expression | undefined {
  const bare = unwrapped(node);
  if (ts.isPropertyAccessExpression(bare)) return rootOfPath(bare.expression);
  return ts.isIdentifier(bare) || bare.kind === ts.SyntaxKind.ThisKeyword ? bare : undefined;
}

export function isLiteral(node: ts.Node): boolean {
  const { TrueKeyword, FalseKeyword, NullKeyword } = ts.SyntaxKind;
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  if (ts.isIdentifier(node)) return node.text === 'undefined';
  return (
    ts.isStringLiteralLike(node) ||
    ts.isNumericLiteral(node) ||
    [TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind)
  );
}

function ownName(node: ts.Node): string | undefined {
  if (ts.isConstructorDeclaration(node)) return 'constructor';
  const isNamed =
    ts.isFunctionLike(node) ||
    ts.isClassLike(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node);
  const holder =
    isNamed || ts.isObjectLiteralExpression(node)
      ? (ts.getNameOfDeclaration(node) ?? (node.parent as ts.NamedDeclaration).name)
      : undefined;
  return holder && (ts.isMemberName(holder) || ts.isStringLiteral(holder)) ? holder.text : undefined;
}

/** The names of the declarations around a node and of the node itself, outermost first. */
export function namesAround(node: ts.Node): string[] {
  return ts.isSourceFile(node) ? [] : [...namesAround(node.parent), ...[ownName(node) ?? []].flat()];
}

export function nameAround(node: ts.Node): string {
  return namesAround(node).findLast((name) => name !== 'constructor') ?? '';
}

/** How a sentence names the code that a node is in. */
export function called(node: ts.Node): string {
  return `\`${namesAround(node).slice(-2).join('.') || pathOf(node)}\``;
}

export function lineOf(node: ts.Node, at = node.getStart()): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(at).line + 1;
}

export function placeOf(node: ts.Node): string {
  return `\`${pathOf(node)}:${lineOf(node)}\``;
}

export function quoted(node: ts.Node): string {
  return `\`${clip(node.getText().replace(/\s+/g, ' ').replaceAll('`', "'"), 60)}\``;
}

/** The comments within a node, and not those before it. */
export function commentsIn(node: ts.Node): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  const found = new Map<number, ts.CommentRange>();
  const visit = (each: ts.Node): void => {
    if (ts.isJsxText(each) || ts.isJSDoc(each)) return;
    const children = each.getChildren().filter((child) => !ts.isJSDoc(child));
    children.forEach(visit);
    if (children.length > 0 || each.kind === ts.SyntaxKind.SyntaxList) return;
    for (const range of [
      ...(ts.getTrailingCommentRanges(text, each.pos) ?? []),
      ...(ts.getLeadingCommentRanges(text, each.pos) ?? []),
    ])
      if (range.pos >= node.getStart()) found.set(range.pos, range);
  };
  visit(node);
  return [...found.values()];
}
