import { ts } from 'ts-morph';
import { indentAt, indentRest, type Code } from './code.ts';
import { insert, type Edit } from './edits.ts';
import type { Workshop } from './rewriter.ts';
import { descendants, isLiteral, isRoutine, isStatic, rootOfPath } from './syntax.ts';

const BUILT_IN =
  /^(Map|Set|WeakMap|WeakSet|Array|Object|Date|RegExp|Promise|URL|URLSearchParams|\w*Error|\w+Array|ArrayBuffer|AbortController|Intl\.\w+|Text(En|De)coder|(Behavior|Replay)?Subject|Subscription|EventEmitter)$/;

export type NamedClass = ts.ClassDeclaration & { name: ts.Identifier };

export function classesIn(files: readonly ts.SourceFile[]): NamedClass[] {
  return descendants(files).filter(
    (node): node is NamedClass => ts.isClassDeclaration(node) && node.name !== undefined,
  );
}

export function constructorOf({ members }: ts.ClassLikeDeclaration): ts.ConstructorDeclaration | undefined {
  return members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
}

export function fieldsOf({ members }: ts.ClassLikeDeclaration): ts.PropertyDeclaration[] {
  return members.filter(ts.isPropertyDeclaration).filter((field) => !isStatic(field));
}

export function baseOf({
  heritageClauses,
}: ts.ClassLikeDeclaration): ts.ExpressionWithTypeArguments | undefined {
  return heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
}

/** A plain container or value, and no collaborator. */
export function isBuiltIn({ expression }: ts.NewExpression): boolean {
  return BUILT_IN.test(expression.getText());
}

/** Working it out has no effect, and does not depend on the instance. */
export function isInert(node: ts.Node): boolean {
  if (isRoutine(node) || isLiteral(node)) return true;
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isInert);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every((each) => ts.isPropertyAssignment(each) && isInert(each.initializer));
  if (ts.isNewExpression(node)) return isBuiltIn(node) && (node.arguments ?? []).every(isInert);
  const root = ts.isExpression(node) ? rootOfPath(node) : undefined;
  return root !== undefined && ts.isIdentifier(root);
}

/** A field that the class's users cannot see, even by listing its keys. Vue's proxies cannot reach a `#` field. */
export function hiddenField(
  { material }: Workshop,
  code: Code,
  wanted: string,
): { name: string; modifiers: string } {
  if (material.stacks.includes('vue'))
    return { name: code.fresh(wanted), modifiers: code.typed('private readonly ') };
  return { name: code.fresh(`#${wanted}`), modifiers: code.typed('readonly ') };
}

/** Adds members at the start of a class. */
export function prependMembers(holder: ts.ClassLikeDeclaration, code: Code, text: string): Edit {
  const file = holder.getSourceFile();
  const indent = indentAt(file.text, holder.getStart()) + code.unit;
  return insert(file, holder.members.pos, `${indentRest(`\n${text}`, indent)}\n`);
}

/** How a new top-level declaration is offered to other modules. In CommonJS that is left to the author. */
export function exportPrefix(file: ts.SourceFile): string {
  return ts.isExternalModule(file) && !/\.(vue|svelte)\.\w+$/.test(file.fileName) ? 'export ' : '';
}
