import type { ts } from 'ts-morph';
import { isBinaryExpression, isLiteralExpression, isMemberName, SyntaxKind } from './compiler-api.ts';
import type { Walk } from './walk-state.ts';

const Kind = SyntaxKind;
const FNV_PRIME = 0x01000193;

/** What a formatter adds and removes, and the imports that moving a file rewrites. */
export function isLayout({ kind }: ts.Node): boolean {
  return (
    kind === Kind.ParenthesizedExpression ||
    kind === Kind.ParenthesizedType ||
    kind === Kind.Block ||
    kind === Kind.JsxText ||
    kind === Kind.EmptyStatement ||
    kind === Kind.ImportDeclaration
  );
}

/** Adds a node to the file's hash. Names and strings count by their text alone, since keys may be quoted or not. */
export function mixIn({ facts, depth }: Walk, node: ts.Node): void {
  const text = isMemberName(node) || isLiteralExpression(node) ? node.text : '';
  const operator = isBinaryExpression(node) ? node.operatorToken.kind : 0;
  let hash = Math.imul(facts.shape ^ (text ? 0 : node.kind) ^ (operator << 9) ^ (depth << 18), FNV_PRIME);
  const isRelativePath = text.startsWith('./') || text.startsWith('../');
  for (let at = 0; at < text.length && !isRelativePath; at++)
    hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  facts.shape = hash;
}
