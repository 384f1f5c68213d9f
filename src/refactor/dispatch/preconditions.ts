import { ts } from 'ts-morph';
import { declarationOf, freeLocals, referencesIn } from '../locals.ts';
import { unsafe } from '../refusal.ts';
import {
  descendants,
  isLiteral,
  isWithin,
  isWritten,
  lineOf,
  ownNodes,
  quoted,
  rootOfPath,
  routineOf,
  unwrapped,
} from '../syntax.ts';
import { jumpsIn, type Dispatch } from './read.ts';

/** A label's value where it is known, and otherwise its text. */
function identityOf(checker: ts.TypeChecker, label: ts.Expression): string {
  const type = checker.getTypeAtLocation(label);
  if (type.isStringLiteral() || type.isNumberLiteral()) return JSON.stringify(type.value);
  const declaration = checker.getSymbolAtLocation(label)?.valueDeclaration;
  const value = declaration && ts.isPropertyAssignment(declaration) ? declaration.initializer : undefined;
  return value && isLiteral(value) ? identityOf(checker, value) : label.getText();
}

/** Is a lookup in a table the same as trying these tests in turn? */
export function checkLabels(
  checker: ts.TypeChecker,
  { nodes: [node], subject, test, arms, fallback, mayOverlap }: Dispatch,
): void {
  if (test === '==')
    unsafe(`${quoted(subject)} is compared with \`==\`, which converts types as a table would not.`);
  if (mayOverlap)
    unsafe(`The tests of ${quoted(subject)} are separate \`if\`s, and more than one of them may run.`);
  const bare = unwrapped(subject);
  const isPure =
    rootOfPath(bare) ??
    (ts.isTypeOfExpression(bare) ||
      (ts.isCallExpression(bare) && /\.(to(Lower|Upper)Case|trim)\(\)$/.test(bare.getText())));
  if (!ts.isSwitchStatement(node) && !isPure)
    unsafe(`${quoted(subject)} is worked out anew for each test, and may differ each time.`);
  const seen = new Set<string>();
  for (const label of [...arms, ...(fallback ? [fallback] : [])].flatMap(({ labels }) => labels)) {
    if ((!isLiteral(label) && !rootOfPath(label)) || /\bNaN$/.test(label.getText()))
      unsafe(`The case ${quoted(label)} is not a constant.`);
    if (seen.has(identityOf(checker, label)))
      unsafe(`The case ${quoted(label)} is the same as an earlier one.`);
    seen.add(identityOf(checker, label));
  }
}

/** Can each arm become a function of its own? */
export function checkArms(checker: ts.TypeChecker, { nodes: [node], arms, fallback }: Dispatch): void {
  const all = [...arms, ...(fallback ? [fallback] : [])];
  const falling = all.find(({ fallsThrough }) => fallsThrough);
  if (falling) unsafe(`The case on line ${lineOf(falling.head)} falls through into the next.`);
  for (const { statements } of arms) {
    const jump = jumpsIn(statements).find(
      (each) => each.label ?? (ts.isContinueStatement(each) || !ts.isSwitchStatement(node)),
    );
    if (jump)
      unsafe(
        `${quoted(jump)} on line ${lineOf(jump)} leaves a loop around the branches, which a function cannot do.`,
      );
    const own = ownNodes(statements);
    if (own.some(ts.isYieldExpression)) unsafe('A branch yields, which only the generator itself can do.');
    const hook = own.find((each) => ts.isCallExpression(each) && /^use[A-Z]/.test(each.expression.getText()));
    if (hook) unsafe(`A branch calls the hook ${quoted(hook)}, which has to stay in its component.`);
  }
  const references = referencesIn(routineOf(node) ?? node.getSourceFile());
  for (const { statements } of all) {
    const declared = new Map(
      descendants(statements).flatMap((each) =>
        ts.isVariableDeclaration(each) ||
        ts.isBindingElement(each) ||
        ts.isFunctionDeclaration(each) ||
        ts.isClassDeclaration(each)
          ? [[each.name?.getText(), each] as const]
          : [],
      ),
    );
    const shared = references.find((use) => {
      if (!declared.has(use.text) || statements.some((statement) => isWithin(use, statement))) return false;
      const declarations = checker.getSymbolAtLocation(use)?.declarations ?? [declarationOf(checker, use)];
      return declarations.some(
        (each) =>
          each &&
          statements.some((statement) => isWithin(each, statement)) &&
          each.getSourceFile() === use.getSourceFile(),
      );
    });
    if (shared)
      unsafe(`\`${shared.text}\` is declared in one branch and used outside it, on line ${lineOf(shared)}.`);
  }
}

/** The variables around the branches that they assign. */
export function assignedLocals(checker: ts.TypeChecker, { arms }: Dispatch): string[] {
  return freeLocals(
    checker,
    arms.flatMap(({ statements }) => statements),
  )
    .filter(({ uses }) => uses.some(isWritten))
    .map(({ name }) => name);
}
