import type { ts } from 'ts-morph';
import type { Span } from '../../source/lines.ts';
import type { FileFacts, FunctionFact, Path, Site } from '../types.ts';

export interface Binding {
  /** The function that declares it. */
  home: number;
  /** What it is another name for. */
  alias?: Path;
  /** It can be assigned again, so the alias holds only within its own function. */
  mutable?: boolean;
  /** The counter or key of a loop: indexing by it visits each element. */
  counter?: boolean;
}

export interface Scope {
  names: Map<string, Binding>;
  outer?: Scope;
}

/** The place that the walk has reached. */
export interface Frame {
  fn: FunctionFact;
  scope: Scope;
  flags: Omit<Site, 'line'>;
}

export interface Walk {
  source: ts.SourceFile;
  lineAt(offset: number): number;
  facts: FileFacts;
  frame: Frame;
  /** The index in `facts.functions` or `facts.types` of each node that has an entry. */
  indexes: Map<ts.Node, number>;
  nodesSeen: number;
  depth: number;
}

export function lineOf(walk: Walk, node: ts.Node): number {
  return walk.lineAt(node.getStart(walk.source));
}

export function spanOf(walk: Walk, node: ts.Node): Span {
  return { start: lineOf(walk, node), end: walk.lineAt(node.end - 1) };
}

export function siteOf(walk: Walk, node: ts.Node): Site {
  return { line: lineOf(walk, node), ...walk.frame.flags };
}

export function within(walk: Walk, changes: Partial<Frame>, visit: () => void): void {
  const { frame } = walk;
  walk.frame = {
    fn: changes.fn ?? frame.fn,
    scope: changes.scope ?? frame.scope,
    flags: changes.flags ?? frame.flags,
  };
  visit();
  walk.frame = frame;
}

export function flagged(walk: Walk, flags: Frame['flags'], visit: () => void): void {
  within(walk, { flags: Object.assign({}, walk.frame.flags, flags) }, visit);
}

/** `true` or absent, which keeps cached facts small. */
export function flag(condition: unknown): true | undefined {
  return condition ? true : undefined;
}
