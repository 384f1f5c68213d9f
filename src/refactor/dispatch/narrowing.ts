import { ts } from 'ts-morph';
import { isTyped } from '../compiler.ts';
import { declarationOf, isUnknown, referencesIn, usesOf } from '../locals.ts';
import { insert, type Edit } from '../edits.ts';
import { unsafe } from '../refusal.ts';
import { descendants, isLiteral, isWritten, quoted, unwrapped } from '../syntax.ts';
import type { Arm, Dispatch } from './read.ts';

/** The variable whose type the tests narrow. A table does not narrow, so each function has to declare what it gets. */
export interface Narrowed {
  root: ts.Identifier;
  /** Its type in an arm, given its type before the tests. Nothing, if the arm does not rely on it. */
  typeIn(arm: Arm, base: string): string | undefined;
}

function labelType(checker: ts.TypeChecker, label: ts.Expression): string {
  const isEnumMember =
    (checker.getTypeAtLocation(label).flags & ts.TypeFlags.EnumLike) !== 0 &&
    ts.isPropertyAccessExpression(label);
  return isLiteral(label) || isEnumMember ? label.getText() : `typeof ${label.getText()}`;
}

export function narrowingOf(
  checker: ts.TypeChecker,
  { subject: written, test, arms }: Dispatch,
): Narrowed | undefined {
  const subject = unwrapped(written);
  if (!isTyped(subject)) return undefined;
  const tag = test !== 'instanceof' && ts.isPropertyAccessExpression(subject) ? subject.name.text : undefined;
  const root = tag === undefined ? subject : unwrapped((subject as ts.PropertyAccessExpression).expression);
  const before = checker.getTypeAtLocation(root);
  const relies = ({ statements }: Arm): ts.Node | undefined =>
    descendants(statements).find(
      (node) =>
        node.kind === root.kind &&
        node.getText() === root.getText() &&
        (isUnknown(before) || checker.getTypeAtLocation(node) !== before),
    );
  if (!arms.some(relies)) return undefined;
  const declaration = ts.isIdentifier(root) && declarationOf(checker, root);
  if (!declaration || usesOf(checker, { name: root.text, declaration }).some(isWritten)) {
    // Where the type is known, the compiler will tell if the narrowing is missed.
    return isUnknown(before)
      ? unsafe(`The branches may rely on the narrowed type of ${quoted(root)}, which comes from a package.`)
      : undefined;
  }
  return {
    root,
    typeIn(arm, base) {
      const use = relies(arm);
      if (!use) return undefined;
      const name = checker.typeToString(checker.getTypeAtLocation(use), use);
      const isNameable =
        !isUnknown(before) &&
        name.split(' | ').every((part) => checker.resolveName(part, use, ts.SymbolFlags.Type, false));
      if (isNameable) return name;
      const labels = arm.labels
        .map((label) => (test === 'instanceof' ? label.getText() : labelType(checker, label)))
        .join(' | ');
      return tag === undefined
        ? labels
        : `${/^[\w.<>]+$/.test(base) ? base : `(${base})`} & { ${tag}: ${labels} }`;
    },
  };
}

/** In a default that proves no case is missing, the subject is `never` only while the tests are there. */
export function neverCasts(checker: ts.TypeChecker, { subject, fallback }: Dispatch): Edit[] {
  const roots = new Set(referencesIn(subject).map(({ text }) => text));
  return descendants(isTyped(subject) ? (fallback?.statements ?? []) : [])
    .filter((node) => (ts.isIdentifier(node) && roots.has(node.text)) || node.getText() === subject.getText())
    .filter(
      (node) =>
        (ts.isCallExpression(node.parent) ||
          ts.isVariableDeclaration(node.parent) ||
          ts.isSatisfiesExpression(node.parent)) &&
        checker.getTypeAtLocation(node).flags & ts.TypeFlags.Never,
    )
    .map((node) => insert(node.getSourceFile(), node.end, ' as never'));
}

/** Do the labels cover every value that the subject's type allows? */
export function isExhaustive(checker: ts.TypeChecker, { subject, arms, test }: Dispatch): boolean {
  const type = checker.getTypeAtLocation(subject);
  const labels = arms.flatMap((arm) => arm.labels).map((label) => checker.getTypeAtLocation(label));
  return (
    isTyped(subject) &&
    test === '===' &&
    type.isUnion() &&
    type.types.every((member) => labels.some((label) => checker.isTypeAssignableTo(member, label)))
  );
}
