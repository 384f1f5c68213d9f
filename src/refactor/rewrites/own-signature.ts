import { ts } from 'ts-morph';
import { count } from '../../source/wording.ts';
import { MIN_PARAMETERS } from '../request.ts';
import { needless, prefer, unsafe } from '../refusal.ts';
import {
  called,
  descendants,
  hasModifier,
  isDecorated,
  placeOf,
  readsArguments,
  type Routine,
} from '../syntax.ts';

export function parametersOf({ parameters }: Routine): ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => name.getText() !== 'this');
}

export function checkSignature(fn: Routine): void {
  const parameters = parametersOf(fn);
  if (parameters.length < MIN_PARAMETERS)
    needless(
      `${called(fn)} takes only ${count(parameters.length, 'parameter')}, which an object would not make clearer.`,
    );
  if (ts.isConstructorDeclaration(fn) && isDecorated(fn.parent))
    prefer(
      'facade',
      `A container fills the constructor of ${called(fn.parent)}. So many collaborators are better grouped behind one.`,
    );
  const odd = parameters.find(
    (parameter) =>
      parameter.dotDotDotToken ?? (isDecorated(parameter) || parameter.name.getText() === '__proto__'),
  );
  if (odd)
    unsafe(
      `The parameter \`${odd.name.getText()}\` ${odd.dotDotDotToken ? 'collects the rest of the arguments' : 'cannot become a property'}.`,
    );
  if (!fn.body)
    unsafe(`${called(fn)} is a contract, and each implementation of it would have to change too.`);
  if (isDecorated(fn)) unsafe(`${called(fn)} has a decorator, which may call it or read its arguments.`);
  if (readsArguments(fn)) unsafe(`${called(fn)} reads \`arguments\`, which would be different.`);
  if (fn.type && ts.isTypePredicateNode(fn.type))
    unsafe(`${called(fn)} narrows one of its parameters, which a property cannot be.`);
  if (ts.isBlock(fn.body) && /^['"]use strict/.test(fn.body.statements[0]?.getText() ?? ''))
    unsafe('A function with its own "use strict" cannot destructure its parameters.');
}

/** A method that shares its name with one in a related type has to keep that one's signature. */
export function checkAlone(fn: Routine, files: readonly ts.SourceFile[], checker: ts.TypeChecker): void {
  const name = ts.getNameOfDeclaration(fn);
  if (
    ((name && checker.getSymbolAtLocation(name))?.declarations?.filter(ts.isFunctionLike).length ?? 0) > 1 ||
    (ts.isConstructorDeclaration(fn) && fn.parent.members.filter(ts.isConstructorDeclaration).length > 1)
  )
    unsafe(`${called(fn)} has overloads.`);
  if (!ts.isMethodDeclaration(fn) || hasModifier(fn, ts.SyntaxKind.PrivateKeyword)) return;
  const lineage = (type: ts.Type): ts.Node[] => [
    ...(type.getSymbol()?.declarations ?? []),
    ...(type.getBaseTypes() ?? []).flatMap((base) =>
      lineage((base as Partial<ts.TypeReference>).target ?? base),
    ),
  ];
  const descends = (heir: ts.Node, base: ts.Node): boolean =>
    lineage(checker.getTypeAtLocation(heir)).includes(base);
  const isUnrelated = ({ parent }: ts.Node): boolean =>
    ts.isClassDeclaration(parent) &&
    ts.isClassDeclaration(fn.parent) &&
    !descends(parent, fn.parent) &&
    !descends(fn.parent, parent);
  const twin = descendants(files).find(
    (node) =>
      node !== fn &&
      (ts.isMethodDeclaration(node) || ts.isMethodSignature(node) || ts.isPropertySignature(node)) &&
      node.name.getText() === fn.name.getText() &&
      !isUnrelated(node),
  );
  if (twin)
    unsafe(`A method of the same name is declared at ${placeOf(twin)}, and the two may have to match.`);
}
