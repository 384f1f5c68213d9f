import type { ts } from 'ts-morph';
import type { Code } from './code.ts';
import type { Compiler } from './compiler.ts';
import type { Attempt, Material } from './request.ts';

/** Replaces a range of a file's text. */
export interface Edit {
  file: ts.SourceFile;
  start: number;
  end: number;
  text: string;
}

export interface Draft {
  edits: Edit[];
  /** New files, by path. */
  created?: Record<string, string>;
  /** What was done, with this code's names. */
  summary: string;
  usage: string;
  steps?: string[];
}

/** A place where a pattern might go. */
export interface Target {
  node: ts.Node;
  problem: string;
  /** What a person would do, when no draft is safe. */
  plan: string[];
  /** The best first. The first that adds no diagnostic is taken. Throws a `Refusal` when there is none. */
  drafts(): Iterable<Draft>;
}

export interface Workshop {
  material: Material;
  compiler: Compiler;
  checker: ts.TypeChecker;
  files: ts.SourceFile[];
  isInScope(node: ts.Node): boolean;
  codeFor: (file: ts.SourceFile) => Code;
}

export interface Rewriter {
  /** What has to be in the scope, for when nothing is. */
  needs: string;
  targets(workshop: Workshop): Target[];
}

export class Refusal extends Error {
  readonly details: Pick<Attempt, 'verdict' | 'better' | 'needsCallers'>;

  constructor(reason: string, details: Refusal['details']) {
    super(reason);
    this.details = details;
  }
}

export function unsafe(reason: string): never {
  throw new Refusal(reason, { verdict: 'plan' });
}

export function needless(reason: string): never {
  throw new Refusal(reason, { verdict: 'over-engineering' });
}

export function prefer(better: string, reason: string): never {
  throw new Refusal(reason, { verdict: 'better-pattern', better });
}

export function replace(node: ts.Node, text: string): Edit {
  return { file: node.getSourceFile(), start: node.getStart(), end: node.end, text };
}

export function insert(file: ts.SourceFile, at: number, text: string): Edit {
  return { file, start: at, end: at, text };
}

export function applyEdits(text: string, edits: readonly Omit<Edit, 'file'>[], offset = 0): string {
  let [result, reached] = ['', offset];
  for (const { start, end, text: added } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < reached) unsafe('Two parts of the rewrite overlap.');
    result += text.slice(reached - offset, start - offset) + added;
    reached = end;
  }
  return result + text.slice(reached - offset);
}
