import type { Layout } from '../facts/layout.ts';

export const INTRODUCIBLE = [
  'strategy',
  'factory',
  'dependency-injection',
  'singleton',
  'parameter-object',
  'repository',
  'observer',
  'command',
  'decorator',
  'adapter',
  'facade',
] as const;

/** Fewer than this are not worth an object. */
export const MIN_PARAMETERS = 4;

export type Introducible = (typeof INTRODUCIBLE)[number];

/** Its id in the catalog, which is what decisions name. */
export function catalogId(pattern: string): string {
  return pattern === 'factory' ? 'factory-method' : pattern;
}

export interface Scope {
  paths: string[];
  /** A declaration, such as `Cart.total`. */
  symbol?: string;
  line?: number;
}

/** All that a rewrite works from, as plain data, so that it can go to another thread. */
export interface Material {
  pattern: Introducible;
  scope: Scope;
  reason: string;
  /** As they are saved, with their byte-order marks and line ends. */
  texts: Map<string, string>;
  layout: Omit<Layout, 'markedAs'>;
  /** The `compilerOptions` that apply to the scope. */
  options: Record<string, unknown>;
  stacks: string[];
  /** The files through which other projects import this one's packages. */
  entries: string[];
  /** `texts` has every file that could hold a caller. */
  isWhole: boolean;
}

export interface Metrics {
  /** Cyclomatic, of the function or of the class's most complex one. */
  complexity: number;
  /** The distinct things that it calls or constructs. */
  coupling: number;
  parameters: number;
  lines: number;
}

export interface Attempt {
  verdict: 'rewrite' | 'plan' | 'over-engineering' | 'better-pattern' | 'rejected';
  reason: string;
  problem?: string;
  /** The pattern that fits better. */
  better?: string;
  usage?: string;
  steps: string[];
  /** The new text of each file that is changed or created. */
  texts: Map<string, string>;
  metrics: { before: Metrics | null; after: Metrics | null };
  /** The answer may be different once every file is at hand. */
  needsCallers?: boolean;
}
