import type { ts } from 'ts-morph';
import {
  SyntaxKind,
  forEachChild,
  isBinaryExpression,
  isCallExpression,
  isCaseClause,
  isCatchClause,
  isClassLike,
  isConditionalExpression,
  isFunctionLike,
  isIdentifier,
  isIfStatement,
  isIterationStatement,
  isJsxElement,
  isJsxFragment,
  isJsxSelfClosingElement,
  isNewExpression,
  isSwitchStatement,
  isTypeNode,
} from './compiler-api.ts';
import type { Outline } from '../types.ts';
import { iterationOf } from './functions.ts';
import { sectionsOf, stepsIn, type Size } from './sections.ts';
import { isInlineFunction } from './syntax.ts';
import { lineOf, type Walk } from './walk-state.ts';

const MIN_SECTION_STATEMENTS = 3;

function isMarkup(node: ts.Node): boolean {
  return isJsxElement(node) || isJsxFragment(node) || isJsxSelfClosingElement(node);
}

function opensLevel(node: ts.Node): boolean {
  if (isIfStatement(node)) return !(isIfStatement(node.parent) && node.parent.elseStatement === node);
  return isIterationStatement(node, false) || isSwitchStatement(node);
}

function isDecision(node: ts.Node): boolean {
  if (isBinaryExpression(node)) return node.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken;
  return (
    isIfStatement(node) ||
    isConditionalExpression(node) ||
    isCaseClause(node) ||
    isCatchClause(node) ||
    isIterationStatement(node, false)
  );
}

function isComputation(node: ts.Node): boolean {
  return (
    isCaseClause(node) ||
    isCallExpression(node) ||
    isNewExpression(node) ||
    isBinaryExpression(node) ||
    isBinaryExpression(node.parent) ||
    isConditionalExpression(node.parent) ||
    isCallExpression(node.parent)
  );
}

/** A branch costs more the deeper it stands. A whole `switch`, or a whole run of `&&`, costs as one. */
function burdenOf(node: ts.Node, depth: number): number {
  if (opensLevel(node) || isConditionalExpression(node) || isCatchClause(node)) return depth + 1;
  if (isIfStatement(node)) return 1;
  return isBinaryExpression(node) &&
    isDecision(node) &&
    !(isBinaryExpression(node.parent) && isDecision(node.parent))
    ? 1
    : 0;
}

/** The shape of a function's own logic. Markup, and handlers that it only sets up for later, are not its logic. */
export function outlineOf(walk: Walk, body: ts.Node): Outline {
  const lines = new Set<number>();
  const outline: Outline = {
    lines: 0,
    statements: 0,
    complexity: 1,
    burden: 0,
    nesting: 0,
    deepestLine: 0,
    sections: [],
  };
  const sizes = new Map<ts.Node, Size>();

  function visit(node: ts.Node, depth: number): void {
    // Half of all nodes are names, which count for their line at most.
    if (isIdentifier(node)) {
      if (isComputation(node)) lines.add(lineOf(walk, node));
      return;
    }
    if (isMarkup(node) || isClassLike(node) || isTypeNode(node)) return;
    if (isFunctionLike(node) && !(isInlineFunction(node) && iterationOf(node))) return;
    const isStatement = node.kind >= SyntaxKind.FirstStatement && node.kind <= SyntaxKind.LastStatement;
    const { statements, burden } = outline;
    if (isStatement) outline.statements++;
    if (isStatement || isComputation(node)) lines.add(lineOf(walk, node));
    if (isDecision(node)) outline.complexity++;
    outline.burden += burdenOf(node, depth);
    const level = depth + (opensLevel(node) ? 1 : 0);
    if (level > outline.nesting) Object.assign(outline, { nesting: level, deepestLine: lineOf(walk, node) });
    forEachChild(node, (child) => visit(child, level));
    if (outline.statements - statements > MIN_SECTION_STATEMENTS)
      sizes.set(node, { statements: outline.statements - statements, burden: outline.burden - burden });
  }
  visit(body, 0);

  const steps = stepsIn(body);
  outline.lines = lines.size;
  outline.steps = steps.length;
  outline.sections = sectionsOf(walk, steps, sizes, outline.statements);
  return outline;
}
