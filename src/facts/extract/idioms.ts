import { ts } from 'ts-morph';
import type { Idiom } from '../types.ts';
import { dottedName } from './syntax.ts';
import { lineOf, type Walk } from './walk-state.ts';

export function recordIdiom(walk: Walk, kind: Idiom['kind'], node: ts.Node): void {
  walk.frame.fn.idioms.push({ kind, line: lineOf(walk, node) });
}

/** A function that takes an error first, and begins by looking at it. */
export function recordErrorFirst(
  walk: Walk,
  { parameters: [first], body }: ts.FunctionLikeDeclaration,
): void {
  const name = first && ts.isIdentifier(first.name) ? first.name.text : '';
  const opening =
    body && ts.isBlock(body) && /^(e|err|error)$|Err(or)?$/.test(name) ? body.statements[0] : undefined;
  if (opening && ts.isIfStatement(opening) && dottedName(opening.expression) === name)
    recordIdiom(walk, 'error-first', opening);
}
