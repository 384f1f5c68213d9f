import { ts } from 'ts-morph';
import { isSource } from '../source/file-class.ts';
import { pathOf } from './compiler.ts';
import { declarationOf } from './locals.ts';
import { Refusal, unsafe } from './refusal.ts';
import type { Workshop } from './rewriter.ts';
import { called, descendants, hasModifier, isReference, isWritten, placeOf } from './syntax.ts';
import {
  aliasesIn,
  checkUnpublished,
  isExportTarget,
  isInTemplate,
  isPlumbing,
  isPrivateTo,
  publicNameOf,
  type Callable,
} from './visibility.ts';

export interface References {
  checker: ts.TypeChecker;
  /** The files that mention it. */
  files: ts.SourceFile[];
  /** Each name or property access that stands for it, other than in an import, an export or a type. */
  uses: ts.Expression[];
}

/** Finds every use of a function, method or class, or says which one may be out of sight. */
export function findReferences({ material, compiler }: Workshop, declaration: Callable): References {
  const name = publicNameOf(declaration);
  if (!name || !ts.isMemberName(name))
    unsafe(`${called(declaration)} has no name by which its callers could be found.`);
  const home = pathOf(declaration);
  const isPrivate = isPrivateTo(declaration, name);
  if (!isPrivate && !material.isWhole)
    throw new Refusal(`Callers of ${called(declaration)} may be in files that were not read.`, {
      verdict: 'plan',
      needsCallers: true,
    });

  const names = new Set([name.text, declaration.name?.getText() ?? name.text]);
  const mentions = (text: string): boolean =>
    [...names].some((each) => new RegExp(`(?<![\\w$])${each.replaceAll('$', '\\$')}(?![\\w$])`).test(text));
  const isDefault =
    /\bexport default\b|module\.exports\s*=\s*[^\s{]|\bas default\b/.test(declaration.getSourceFile().text) &&
    !ts.isClassElement(declaration);
  const texts = isPrivate ? [...material.texts].filter(([path]) => path === home) : [...material.texts];
  const hit = (): string[] =>
    texts.flatMap(([path, text]) =>
      isSource(path) && (mentions(text) || (isDefault && compiler.importsOf(path).includes(home)))
        ? path
        : [],
    );
  let paths: string[] = [];
  // Each name that it is imported or exported under can bring in more files.
  for (let known = 0; known < names.size;) {
    known = names.size;
    paths = hit();
    for (const path of paths)
      for (const alias of aliasesIn(
        compiler.file(path),
        names,
        isDefault && compiler.importsOf(path).includes(home),
      ))
        names.add(alias);
  }
  for (const [path, text] of texts)
    if (
      /\.(html|vue|svelte)$/.test(path) &&
      isInTemplate(path, text, name.text, home, compiler.importsOf(path))
    )
      unsafe(`${called(declaration)} may be called from the template in \`${path}\`.`);

  const checker = compiler.checkerFor([...paths, ...(isPrivate ? [] : material.entries)]);
  if (!isPrivate) checkUnpublished(declaration, material.entries.map(compiler.file), checker);
  const files = paths.map(compiler.file);
  const isMember =
    ts.isClassElement(name.parent) ||
    ts.isObjectLiteralElement(name.parent) ||
    (ts.isPropertyAccessExpression(name.parent) && !isExportTarget(name.parent));
  const isHidden = hasModifier(name.parent, ts.SyntaxKind.PrivateKeyword);
  const searched = files.filter(
    (file) => !isHidden || pathOf(file) === home || compiler.importsOf(pathOf(file)).includes(home),
  );
  const uses = descendants(searched).flatMap((node) => {
    if (
      ts.isStringLiteralLike(node) &&
      node.text === name.text &&
      (ts.isElementAccessExpression(node.parent) || /spy|stub|mock/i.test(node.parent.parent.getText()))
    )
      unsafe(
        `${called(declaration)} is named in a string at ${placeOf(node)}, which may be a call out of sight.`,
      );
    if (!ts.isMemberName(node) || !names.has(node.text) || node === name || node === declaration.name)
      return [];
    // The name that it is given there is looked at instead.
    if (
      (ts.isBindingElement(node.parent) || ts.isImportOrExportSpecifier(node.parent)) &&
      node.parent.propertyName === node
    )
      return [];
    const use = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node;
    const type = checker.getNonNullableType(checker.getTypeAtLocation(use));
    if (standsFor(type, declaration)) return isPlumbing(use) ? [] : [use];
    const isShared = type.isUnion() && type.types.some((member) => standsFor(member, declaration));
    if (isShared || (type.flags & ts.TypeFlags.Any && !isPrivate && mayBeIt(use, checker, isMember)))
      unsafe(
        `What \`${node.text}\` stands for at ${placeOf(node)} cannot be told, so it may be a caller out of sight.`,
      );
    return [];
  });
  return { checker, files, uses };
}

/** A namesake of unknown type is harmless only where it is plainly something else: a local, or a package's. */
function mayBeIt(use: ts.Expression, checker: ts.TypeChecker, isMember: boolean): boolean {
  if (ts.isPropertyAccessExpression(use)) return !isWritten(use) && (isMember || callOf(use) !== undefined);
  const declaration = ts.isIdentifier(use) && isReference(use) ? declarationOf(checker, use) : use.parent;
  const variable =
    declaration &&
    ts.findAncestor(declaration, (node) => !ts.isBindingElement(node) && !ts.isObjectBindingPattern(node));
  const origin =
    ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier ??
    (variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined);
  if (!declaration) return !isMember;
  const isImported = /^(['"]|require\(|await import\()/.test(origin?.getText() ?? '');
  return isImported
    ? /['"][.#~]|['"]@\//.test(origin?.getText() ?? '')
    : ts.isBindingElement(declaration) && callOf(use) !== undefined;
}

function standsFor(type: ts.Type, declaration: Callable): boolean {
  if (type.isUnion()) return type.types.every((member) => standsFor(member, declaration));
  if (ts.isClassLike(declaration))
    return type.getSymbol()?.valueDeclaration === declaration && type.getConstructSignatures().length > 0;
  return type.getCallSignatures().some((signature) => signature.declaration === declaration);
}

/** The call that a use is the callee of. */
export function callOf(use: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const { parent } = use;
  if (ts.isNonNullExpression(parent) || ts.isParenthesizedExpression(parent)) return callOf(parent);
  return (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === use
    ? parent
    : undefined;
}

/** Every call of a function or a constructor. Any other use of it could lead to a call that cannot be changed. */
export function findCalls(
  workshop: Workshop,
  declaration: Callable,
): References & { calls: (ts.CallExpression | ts.NewExpression)[] } {
  const references = findReferences(workshop, declaration);
  const calls = references.uses.flatMap((use) => {
    const call = callOf(use);
    if (call) return call;
    if (ts.isClassLike(declaration)) return callsThrough(use, declaration);
    return unsafe(
      `${called(declaration)} is used as a value at ${placeOf(use)}, so some of its callers are out of sight.`,
    );
  });
  const selfMade =
    ts.isClassLike(declaration) &&
    descendants(declaration).find(
      (node) => ts.isNewExpression(node) && /^this(\.constructor)?$/.test(node.expression.getText()),
    );
  if (selfMade) unsafe(`${called(declaration)} is constructed through \`this\` at ${placeOf(selfMade)}.`);
  return { ...references, calls };
}

function callsThrough(use: ts.Expression, declaration: ts.ClassLikeDeclaration): ts.CallExpression[] {
  const { parent } = use;
  if (
    ts.isPropertyAccessExpression(parent) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword)
  )
    return [];
  const heir =
    ts.isExpressionWithTypeArguments(parent) && ts.isHeritageClause(parent.parent)
      ? parent.parent.parent
      : undefined;
  const body =
    heir && ts.isClassLike(heir) ? heir.members.find(ts.isConstructorDeclaration)?.body : undefined;
  if (!body)
    unsafe(
      `${called(declaration)} is ${heir ? 'extended' : 'used as a value'} at ${placeOf(use)}, so it may be constructed out of sight.`,
    );
  return descendants(body, ts.isClassLike)
    .filter(ts.isCallExpression)
    .filter(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
}
