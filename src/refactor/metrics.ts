import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { extract } from '../facts/extract/extract.ts';
import type { FileFacts } from '../facts/types.ts';
import { withPlainLineEnds } from '../source/markdown-lines.ts';
import { pathOf } from './compiler.ts';
import type { Metrics } from './request.ts';
import { isRoutine, lineOf } from './syntax.ts';

function factsOf(path: string, text: string): FileFacts | undefined {
  return extract(withPlainLineEnds(text), posix.extname(path).slice(1).toLowerCase()).facts;
}

function measure(facts: FileFacts | undefined, covers: (symbol: string) => boolean): Metrics | null {
  const functions = facts?.functions.filter(({ symbol, kind }) => kind !== 'module' && covers(symbol)) ?? [];
  if (functions.length === 0) return null;
  const reached = functions
    .flatMap(({ calls, creations }) => [...calls, ...creations])
    .map(({ path }) => /^(this\.)?[^.[(]*/.exec(path)?.[0]);
  return {
    complexity: Math.max(...functions.map(({ complexity }) => complexity)),
    coupling: new Set(reached).size,
    parameters: Math.max(...functions.map(({ parameters }) => parameters.length)),
    lines: functions.reduce((sum, { span }) => sum + span.end - span.start + 1, 0),
  };
}

/** Measures the function that a node is in, or all of a class or a file, as the smell rules would. */
export function measureAround(
  node: ts.Node,
  before: string,
  after: string | undefined,
): Record<'before' | 'after', Metrics | null> {
  const path = pathOf(node);
  const facts = factsOf(path, before);
  const isWhole = !isRoutine(node) && !ts.findAncestor(node, isRoutine);
  const line = lineOf(node);
  const holders =
    facts?.functions.filter(
      ({ span, kind }) => kind !== 'module' && span.start <= line && line <= span.end,
    ) ?? [];
  const holder = isRoutine(node)
    ? (holders.find(({ span }) => span.start === line) ?? holders.at(-1))
    : holders.at(-1);
  const name = ts.isClassLike(node) || ts.isInterfaceDeclaration(node) ? node.name?.text : undefined;
  const covers = (symbol: string): boolean =>
    isWhole ? name === undefined || symbol.startsWith(`${name}.`) : symbol === holder?.symbol;
  return {
    before: measure(facts, covers),
    after: after === undefined ? null : measure(factsOf(path, after), covers),
  };
}
