// What the library returns. It imports nothing, so that using these types loads no other package's.

export type Level = 'low' | 'medium' | 'high';
export type Criterion =
  'correctness' | 'testability' | 'single_responsibility' | 'open_closed' | 'documentation';

export interface Place {
  /** Relative to `cwd`, with forward slashes. */
  file: string;
  /** Such as `5-28`. */
  lines: string;
}

export interface Metadata {
  scan_date: string;
  scope: string;
  files_scanned: number;
  execution_time_ms: number;
  skipped: { file: string; reason: string }[];
}

export interface Stack {
  primary: string;
  version: string | null;
  secondary: string[];
  detection_sources: string[];
  confidence: Level;
}

export interface Instance extends Place {
  symbol: string;
  confidence: number;
  type: 'custom' | 'native' | 'library';
  signals: string[];
  adjustments: { reason: string; delta: number }[];
  note: string;
}

export interface Detection {
  metadata: Metadata;
  stack_detected: Stack;
  patterns_found: Partial<Record<string, Instance[]>>;
  summary: Record<'total_patterns' | 'native_to_stack' | 'custom_implementations', number> &
    Record<'by_category' | 'by_confidence', Record<string, number>>;
  recommendations: string[];
}

export interface Suggestions {
  metadata: Metadata;
  stack_detected: Stack;
  suggestions: (Place &
    Record<'smell' | 'symbol' | 'refactoring' | 'message', string> &
    Record<'severity' | 'priority' | 'effort' | 'risk' | 'benefit', Level> & { patterns: string[] })[];
}

export interface Evaluations {
  metadata: Metadata;
  evaluations: (Place & {
    pattern: string;
    scores: Record<Criterion | 'overall', number>;
    details: Record<Criterion, { score: number; rationale: string; issues: string[]; suggestions: string[] }>;
    recommendations: { priority: Level; suggestion: string; rationale: string }[];
  })[];
}

export interface ReviewResult {
  conclusion: 'success' | 'neutral' | 'failure' | 'action_required';
  modes: { mode: 'alert' | 'retrospective' | 'prospective'; strength: string; signal: string }[];
  findings: (Place & {
    kind: 'decision' | 'revisit' | 'smell' | 'pattern';
    rule: string;
    placement: 'inline' | 'annotation' | 'summary';
    fingerprint: string;
    message: string;
  })[];
  skipped: Metadata['skipped'];
}
