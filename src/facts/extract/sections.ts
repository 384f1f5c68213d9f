import type { ts } from 'ts-morph';
import {
  isBlock,
  isCaseClause,
  isCaseOrDefaultClause,
  isDoStatement,
  isForInStatement,
  isForOfStatement,
  isForStatement,
  isIfStatement,
  isIterationStatement,
  isSwitchStatement,
  isTryStatement,
  isVariableStatement,
  isWhileStatement,
} from './compiler-api.ts';
import { clip } from '../../source/wording.ts';
import type { Section } from '../types.ts';
import { spanOf, type Walk } from './walk-state.ts';

const MAX_OPENING_LENGTH = 48;
// Moving a larger share of a function out only gives the same problem another name.
const MAX_SHARE = 0.75;

export type Size = Pick<Section, 'statements' | 'burden'>;

/** The statements of a body. A block or a `try` around the work is not a step of it. */
export function stepsIn(body: ts.Node): ts.Node[] {
  if (isTryStatement(body)) return stepsIn(body.tryBlock);
  return isBlock(body) || isCaseOrDefaultClause(body) ? body.statements.flatMap(stepsIn) : [body];
}

/** `sizes` holds the nodes that are large enough. */
export function sectionsOf(
  walk: Walk,
  steps: readonly ts.Node[],
  sizes: ReadonlyMap<ts.Node, Size>,
  total: number,
): Section[] {
  const text = (node: ts.Node): string =>
    clip(
      node
        .getText(walk.source)
        .slice(0, 400)
        .replace(/(^|\s)\/\/.*/g, '')
        .replace(/\s+/g, ' '),
      MAX_OPENING_LENGTH,
    );

  function partsOf(step: ts.Node): { node: ts.Node; opening: string; inner: ts.Node[] }[] {
    if (isIfStatement(step)) {
      const { expression, thenStatement: then, elseStatement: otherwise } = step;
      const first = { node: then, opening: `if (${text(expression)})`, inner: stepsIn(then) };
      if (!otherwise) return [first];
      return isIfStatement(otherwise)
        ? [first, ...partsOf(otherwise)]
        : [first, { node: otherwise, opening: `${first.opening} … else`, inner: stepsIn(otherwise) }];
    }
    if (isSwitchStatement(step))
      return [
        { node: step, opening: `switch (${text(step.expression)})`, inner: [...step.caseBlock.clauses] },
      ];
    if (isCaseOrDefaultClause(step))
      return [
        {
          node: step,
          opening: isCaseClause(step) ? `case ${text(step.expression)}:` : 'default:',
          inner: stepsIn(step),
        },
      ];
    return [
      {
        node: step,
        opening: openingOf(step, text),
        inner: isIterationStatement(step, false) ? stepsIn(step.statement) : [],
      },
    ];
  }

  return steps
    .filter((step) => sizes.has(step))
    .flatMap(partsOf)
    .flatMap(({ node, opening, inner }) => {
      const size = sizes.get(node);
      if (!size) return [];
      const section = { span: spanOf(walk, node), opening, ...size };
      return size.statements > total * MAX_SHARE
        ? [{ ...section, dominant: true }, ...sectionsOf(walk, inner, sizes, total)]
        : section;
    });
}

function openingOf(step: ts.Node, text: (node: ts.Node) => string): string {
  if (isForOfStatement(step)) return `for (… of ${text(step.expression)})`;
  if (isForInStatement(step)) return `for (… in ${text(step.expression)})`;
  if (isForStatement(step)) return `for (…; ${step.condition ? text(step.condition) : ''}; …)`;
  if (isWhileStatement(step) || isDoStatement(step)) return `while (${text(step.expression)})`;
  if (isVariableStatement(step)) return `${text(step.declarationList.declarations[0]?.name ?? step)} = …`;
  return text(step).replace(/\(.*/, '(…)');
}
