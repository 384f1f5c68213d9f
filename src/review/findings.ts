import type { Breach } from '../memory/breaches.ts';
import type { Decision, Standing } from '../memory/decision.ts';
import type { RevisitStatus } from '../memory/revisit/evaluate.ts';
import type { Request } from '../refactor/introduce.ts';
import type { Replacement } from '../refactor/patch.ts';
import type { PatternInstance } from '../rules/detect-patterns.ts';
import type { Placement, Smell } from '../rules/detect-smells.ts';
import type { Deduction } from '../rules/evaluation/evaluate.ts';
import type { Span } from '../source/lines.ts';
import type { Skipped } from '../source/snapshot.ts';
import type { Workflow } from '../rules/workflows.ts';
import type { Citation } from './modes/citations.ts';
import type { Claim } from './modes/claims.ts';
import type { ContextSuggestion } from './modes/context-suggestions.ts';
import type { ModeState } from './modes/mode.ts';
import type { Recalled } from './modes/recall.ts';
import type { Departure } from './modes/siblings.ts';
import type { Dismissal, Waiver } from './policy.ts';
import type { SettingsEdits } from './settings-edits.ts';

interface Located {
  rule: string;
  file: string;
  span: Span;
  /** The line that its comment or annotation goes on. */
  line: number;
  placement: Placement;
  /** The same across pushes, rebases and renames. Never depends on a line number. */
  fingerprint: string;
  /** Looser identities, which find its comment again after its file or symbol is renamed between two pushes. */
  aliases: string[];
  /** Plain text, with names from the code in backticks. */
  message: string;
}

export interface DecisionFinding extends Located {
  /** `revisit` when the decision is due for another look and so no longer holds the change back. */
  kind: 'decision' | 'revisit';
  decision: Decision;
  standing: Standing;
  breaches: Breach[];
  revisit?: RevisitStatus;
  /** Its condition is not met yet, but would be once this change is merged. */
  isMetOnMerge: boolean;
  waiver?: Waiver;
  /** The decisions that it links to. */
  linked: { relation: string; decision: Decision }[];
}

export interface SmellFinding extends Located {
  kind: 'smell';
  smell: Smell;
  /** It was there before, and has grown by a quarter or more. */
  grew: boolean;
  /** Its severity reaches `fail_on`. */
  failing: boolean;
  /** The command that makes its refactoring, unless the team has ruled that out. */
  offer?: Request;
  /** The refactoring itself, where it fits the lines that a comment can stand on. */
  replacement?: Replacement;
}

export interface PatternFinding extends Located {
  kind: 'pattern';
  instance: PatternInstance;
  scoreBefore?: number;
  /** The real flaws that the change brought in. */
  flaws: Deduction[];
}

export type Finding = DecisionFinding | SmellFinding | PatternFinding;

export interface Dismissed {
  finding: SmellFinding | PatternFinding;
  dismissal: Dismissal;
}

export type Conclusion = 'success' | 'neutral' | 'failure' | 'action_required';

export interface Unchecked {
  key: string;
  files: Skipped[];
}

/** What the modes have to say. */
export interface Guidance {
  modes: ModeState[];
  /** What the owners are to be told. */
  alert?: string;
  owners: string[];
  divergences: Departure[];
  citations: Citation[];
  claims: Claim[];
  conflicts: Recalled[];
  related: Recalled[];
  departures: Departure[];
  suggestions: ContextSuggestion[];
  workflows: Workflow[];
  /** It earns a summary comment by itself. Otherwise it shows in the check only. */
  isWorthPosting: boolean;
}

/** The whole outcome of reviewing a change, as plain data. */
export interface Review {
  conclusion: Conclusion;
  findings: Finding[];
  /** Smells that the change removed. */
  fixed: Smell[];
  /** Code and manifests that could not be reviewed. */
  skipped: Skipped[];
  /** Changed images, archives and the like. They hold nothing to review, so they do not affect the conclusion. */
  binaries: Skipped[];
  /** Blocking decisions that could not be checked. */
  unchecked: Unchecked[];
  settings: SettingsEdits;
  /** Why the advice may be incomplete. */
  gaps: string[];
  notices: string[];
  /** The rules and decision keys that were applied. What another one found earlier was not fixed, only dropped. */
  applied: string[];
  /** Fingerprints of smells that are still there, but silenced. */
  silenced: string[];
  dismissed: Dismissed[];
  guidance: Guidance;
}

export function isDecisionFinding(finding: Finding): finding is DecisionFinding {
  return finding.kind === 'decision' || finding.kind === 'revisit';
}
