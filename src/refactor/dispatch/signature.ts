import { ts } from 'ts-morph';
import { isTyped, pathOf } from '../compiler.ts';
import {
  declarationOf,
  freeLocals,
  isPassable,
  isUsedEarlier,
  printType,
  referencesIn,
  typeText,
  type Local,
} from '../locals.ts';
import { unsafe } from '../refusal.ts';
import type { Workshop } from '../rewriter.ts';
import {
  called,
  hasModifier,
  isLiteral,
  rootOfPath,
  routineOf,
  topStatementOf,
  unwrapped,
  usesReceiver,
} from '../syntax.ts';
import { declaredResult, rootsOf, type Flow } from './flow.ts';
import type { Dispatch } from './read.ts';

export interface Passed {
  name: string;
  type: string;
}

function reaches({ compiler }: Workshop, from: string, to: string): boolean {
  const reached = new Set([from]);
  for (const path of reached) for (const next of compiler.importsOf(path)) reached.add(next);
  return reached.has(to);
}

/** A table at the top of a module reads its labels while the module loads. */
function isKnownAtLoad(workshop: Workshop, label: ts.Expression): boolean {
  const { checker } = workshop;
  const root = rootOfPath(label);
  if (isLiteral(label)) return true;
  if (!root || !ts.isIdentifier(root) || freeLocals(checker, [label]).length > 0) return false;
  const declaration = declarationOf(checker, root);
  if (!declaration || declaration.getSourceFile() !== label.getSourceFile()) return false;
  const isMutable = ts.isVariableDeclaration(declaration) && !(declaration.parent.flags & ts.NodeFlags.Const);
  const isConstantLike = root === label || /\.[A-Z][^.]*$/.test(label.getText());
  const symbol = checker.getSymbolAtLocation(root);
  const origin =
    symbol && symbol.flags & ts.SymbolFlags.Alias
      ? checker.getAliasedSymbol(symbol).valueDeclaration
      : undefined;
  const isInCycle = origin !== undefined && reaches(workshop, pathOf(origin), pathOf(label));
  return declaration.end <= topStatementOf(label).pos && !isMutable && isConstantLike && !isInCycle;
}

/** What the arms' functions must be given to stand at the top of the module. Nothing, if they cannot. */
export function hoistedParameters(
  workshop: Workshop,
  { nodes: [node], arms }: Dispatch,
  flow: Flow,
  root?: ts.Identifier,
): Passed[] | undefined {
  const { checker } = workshop;
  const roots = arms.flatMap((arm) => rootsOf(arm, flow));
  const locals = freeLocals(checker, roots);
  if (
    usesReceiver(roots) ||
    isUsedEarlier(node) ||
    !locals.every((local) => isPassable(checker, local, node))
  )
    return undefined;
  if (!arms.every(({ labels }) => labels.every((label) => isKnownAtLoad(workshop, label)))) return undefined;
  // A narrowed variable of the module is passed as well.
  const all: Pick<Local, 'name' | 'uses'>[] =
    root && !locals.some(({ name }) => name === root.text)
      ? [{ name: root.text, uses: [root] }, ...locals]
      : locals;
  const passed = all.map(({ name, uses: [use] }) => ({
    name,
    type: isTyped(node) ? typeText(checker, name === root?.text ? root : use) : '',
  }));
  return passed.every((each): each is Passed => each.type !== undefined) ? passed : undefined;
}

/** The type of what the arms' functions return, if it can be written. */
export function resultType(
  checker: ts.TypeChecker,
  { nodes: [node] }: Dispatch,
  flow: Flow,
): string | undefined {
  const promised = (type: string | undefined): string | undefined =>
    type && flow.isAsync ? `Promise<${type}>` : type;
  if (flow.kind === 'run') return promised('void');
  const routine = routineOf(node);
  if (flow.kind === 'assign') {
    const use = referencesIn(node).find(({ text }) => text === flow.variable);
    const declaration = use && declarationOf(checker, use);
    return promised(
      declaration && ts.isVariableDeclaration(declaration) ? declaration.type?.getText() : undefined,
    );
  }
  const signature = routine && checker.getSignatureFromDeclaration(routine);
  const written =
    declaredResult(node)?.getText() ?? (signature && printType(checker, signature.getReturnType(), node));
  // Object literals that one function returns get each other's missing keys, and its callers may rely on that.
  const inferred = signature && checker.getAwaitedType(signature.getReturnType());
  const shapes = inferred?.isUnion()
    ? inferred.types.filter((type) => type.getSymbol()?.name === '__object')
    : [];
  if (!written && isTyped(node) && shapes.length > 1 && routine && !ts.isCallExpression(routine.parent))
    unsafe(
      `${called(node)} returns objects of several shapes and has no declared return type for a table to keep. Declare one first.`,
    );
  if (!written || !routine || flow.isAsync || !hasModifier(routine, ts.SyntaxKind.AsyncKeyword))
    return written;
  return `${/^Promise<(.*)>$/s.exec(written)?.[1] ?? `Awaited<${written}>`} | ${written}`;
}

/** `unknown` takes any subject, but a narrower key lets the compiler check the table. */
export function keyType(checker: ts.TypeChecker, { subject: written }: Dispatch): string {
  const subject = unwrapped(written);
  if (ts.isIdentifier(subject)) return typeText(checker, subject) ?? 'unknown';
  const type = checker.getTypeAtLocation(subject);
  const holder =
    ts.isPropertyAccessExpression(subject) &&
    !subject.questionDotToken &&
    ts.isIdentifier(subject.expression) &&
    typeText(checker, subject.expression);
  const isPlain = type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number);
  if (holder && /^\w+$/.test(holder) && holder !== 'any' && !isPlain)
    return `${holder}['${subject.name.text}']`;
  return (printType(checker, type, subject) ?? 'unknown').replace(/^any$/, 'unknown');
}
