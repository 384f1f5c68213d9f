import type { ts } from 'ts-morph';
import {
  isBlock,
  isCallExpression,
  isIdentifier,
  isIfStatement,
  isPropertyAccessExpression,
  isSourceFile,
} from './compiler-api.ts';
import type { Idiom } from '../types.ts';
import { dottedName, isInlineFunction } from './syntax.ts';
import { lineOf, type Walk } from './walk-state.ts';

export function recordIdiom(walk: Walk, kind: Idiom['kind'], node: ts.Node): void {
  walk.frame.fn.idioms.push({ kind, line: lineOf(walk, node) });
}

function errorParameter({ parameters: [first] }: ts.SignatureDeclaration): string | undefined {
  return first && isIdentifier(first.name) && /^(e|(err|error)\d*)$|Err(or)?$/.test(first.name.text)
    ? first.name.text
    : undefined;
}

/** A function that takes an error first, and begins by looking at it. */
export function recordErrorFirst(walk: Walk, node: ts.FunctionLikeDeclaration): void {
  const name = errorParameter(node);
  const opening = name !== undefined && node.body && isBlock(node.body) ? node.body.statements[0] : undefined;
  if (opening && isIfStatement(opening) && dottedName(opening.expression) === name)
    recordIdiom(walk, 'error-first', opening);
}

function isContinuation(node: ts.Node): boolean {
  const name = isInlineFunction(node) ? errorParameter(node) : undefined;
  const callee =
    name !== undefined && name !== 'e' && isCallExpression(node.parent) ? node.parent.expression : undefined;
  return (
    callee !== undefined &&
    !(isPropertyAccessExpression(callee) && /^(catch|on|once)$/.test(callee.name.text))
  );
}

export function recordContinuation(walk: Walk, node: ts.Node): void {
  if (!isContinuation(node)) return;
  let depth = 0;
  for (let holder = node; !isSourceFile(holder); holder = holder.parent) if (isContinuation(holder)) depth++;
  walk.frame.fn.idioms.push({ kind: 'continuation', line: lineOf(walk, node), depth });
}
