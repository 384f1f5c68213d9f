import { ts } from 'ts-morph';
import { groupBy } from '../source/lists.ts';
import { isTyped } from './compiler.ts';
import { descendants, isReference, isWithin, isWritten, routineOf, topStatementOf } from './syntax.ts';

/** A variable, function or type that some code uses, and that is declared in a function or class around it. */
export interface Local {
  name: string;
  declaration: ts.Declaration;
  uses: [ts.Identifier, ...ts.Identifier[]];
}

export function declarationOf(checker: ts.TypeChecker, node: ts.Identifier): ts.Declaration | undefined {
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  return symbol?.declarations?.[0];
}

export function referencesIn(roots: ts.Node | readonly ts.Node[]): ts.Identifier[] {
  return descendants(roots).filter(ts.isIdentifier).filter(isReference);
}

function isAtTopLevel(declaration: ts.Node): boolean {
  const holder = ts.findAncestor(
    declaration.parent,
    (node) =>
      !ts.isBindingName(node) &&
      !ts.isBindingElement(node) &&
      !ts.isVariableDeclaration(node) &&
      !ts.isVariableDeclarationList(node) &&
      !ts.isVariableStatement(node),
  );
  return holder !== undefined && ts.isSourceFile(holder);
}

export function freeLocals(checker: ts.TypeChecker, roots: readonly ts.Node[]): Local[] {
  const [first] = roots;
  if (!first) return [];
  const top = topStatementOf(first);
  const uses = referencesIn(roots).flatMap((use) => {
    const declaration = declarationOf(checker, use);
    const isLocal =
      declaration?.getSourceFile() === top.getSourceFile() &&
      isWithin(declaration, top) &&
      !isAtTopLevel(declaration);
    return isLocal && !roots.some((root) => isWithin(declaration, root)) ? [{ use, declaration }] : [];
  });
  return [...groupBy(uses, ({ declaration }) => declaration)]
    .sort(([a], [b]) => a.pos - b.pos)
    .map(([declaration, [head, ...rest]]) => ({
      name: head.use.text,
      declaration,
      uses: [head.use, ...rest.map(({ use }) => use)],
    }));
}

export function usesOf(checker: ts.TypeChecker, { name, declaration }: Omit<Local, 'uses'>): ts.Identifier[] {
  return referencesIn(routineOf(declaration) ?? declaration.getSourceFile()).filter(
    (use) => use.text === name && declarationOf(checker, use) === declaration,
  );
}

/** Can its value be taken at `place` and handed over, with the same effect as reading it later? */
export function isPassable(checker: ts.TypeChecker, local: Local, place: ts.Node): boolean {
  const { declaration, uses } = local;
  if (ts.isFunctionDeclaration(declaration)) return true;
  const isVariable =
    ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration);
  if (!isVariable || declaration.end > place.getStart() || uses.some(isWritten)) return false;
  const writes = usesOf(checker, local).filter(isWritten);
  const isCaptured = uses.some((use) => routineOf(use) !== routineOf(place));
  return (
    writes.length === 0 ||
    (!isCaptured && writes.every((write) => routineOf(write) === routineOf(declaration)))
  );
}

/** It comes from a package, whose declarations are not at hand. */
export function isUnknown(type: ts.Type): boolean {
  return (
    (type.flags & ts.TypeFlags.Any) !== 0 && (type as { intrinsicName?: string }).intrinsicName !== 'any'
  );
}

/** Nothing, where it cannot be written down faithfully. */
export function printType(checker: ts.TypeChecker, type: ts.Type, place: ts.Node): string | undefined {
  const text = checker.typeToString(
    type,
    place,
    ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
  );
  if (text === 'any' && !isUnknown(type)) return text;
  return text.length > 120 || /\b(any|this)\b|import\(/.test(text) ? undefined : text;
}

/** A variable's type at one of its uses: as it was declared, unless it is narrower there. */
export function typeText(checker: ts.TypeChecker, use: ts.Identifier): string | undefined {
  const declaration = declarationOf(checker, use);
  const type = checker.getTypeAtLocation(use);
  if (!isTyped(use) || !declaration) return undefined;
  const written =
    ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) ? declaration.type : undefined;
  if (!written) return printType(checker, type, use);
  const isOptional = ts.isParameter(declaration) && declaration.questionToken !== undefined;
  const isAsDeclared = type === checker.getTypeFromTypeNode(written);
  // Whether an unknown type has been narrowed cannot be told.
  if (isUnknown(type) && (isOptional || ts.isUnionTypeNode(written))) return undefined;
  return isAsDeclared || isUnknown(type) ? written.getText() : printType(checker, type, use);
}

/** `name: type` for each, or nothing if one's type cannot be written. */
export function parametersFor(checker: ts.TypeChecker, locals: readonly Local[]): string[] | undefined {
  const written = locals.map(({ name, uses: [use] }) => {
    const type = typeText(checker, use);
    return isTyped(use) ? type && `${name}: ${type}` : name;
  });
  return written.every((text) => text !== undefined) ? written : undefined;
}

/** Could code in this top-level statement run before a constant that is declared just above it? */
export function isUsedEarlier(node: ts.Node): boolean {
  const top = topStatementOf(node);
  if (!ts.isFunctionDeclaration(top)) return false;
  const { statements } = top.getSourceFile();
  const functions = statements.filter(ts.isFunctionDeclaration);
  const running = statements.filter(
    (other) => other.pos < top.pos && !ts.isFunctionDeclaration(other) && !ts.isExportDeclaration(other),
  );
  const reached = new Set(referencesIn(running).map(({ text }) => text));
  for (const name of reached)
    for (const { text } of referencesIn(functions.filter((fn) => fn.name?.text === name))) reached.add(text);
  return reached.has(top.name?.text ?? '');
}
