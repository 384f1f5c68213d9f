import type { ts } from 'ts-morph';
import type { Code } from './code.ts';
import type { Compiler } from './compiler.ts';
import type { Material } from './request.ts';
import type { Edit } from './edits.ts';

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
