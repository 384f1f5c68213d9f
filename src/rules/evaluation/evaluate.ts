import type { Candidate } from '../patterns/candidate.ts';
import {
  CRITERIA,
  fill,
  required,
  signatures,
  type Criterion,
  type PatternSignature,
} from '../signatures.ts';
import { generalFlaws } from './general-checks.ts';

const FULL_MARKS = 10;

export interface Deduction {
  check: string;
  criterion: Criterion;
  cost: number;
  file: string;
  line: number;
  issue: string;
  remedy: string;
  antiPattern: boolean;
}

export interface Evaluation {
  scores: Record<Criterion, number>;
  overall: number;
  /** Every lost point is in one of these. */
  deductions: Deduction[];
}

export function evaluate(candidate: Candidate, signature: PatternSignature): Evaluation {
  const scores = Object.fromEntries(
    CRITERIA.map((criterion) => [criterion, FULL_MARKS]),
  ) as Evaluation['scores'];
  const deductions = [...candidate.flaws, ...generalFlaws(candidate)].map(
    ({ check, line, name, file }): Deduction => {
      const entry = required(signature.checks[check] ?? signatures().checks[check], `check ${check}`);
      const words = { name, symbol: candidate.symbol ?? candidate.subject.symbol };
      const cost = Math.min(entry.cost, scores[entry.criterion]);
      scores[entry.criterion] -= cost;
      return {
        check,
        criterion: entry.criterion,
        cost,
        file: file ?? candidate.subject.file.path,
        line,
        issue: fill(entry.issue, words),
        remedy: fill(entry.remedy, words),
        antiPattern: entry.anti_pattern,
      };
    },
  );
  return { scores, overall: overallOf(scores), deductions: deductions.sort((a, b) => b.cost - a.cost) };
}

export function overallOf(scores: Evaluation['scores']): number {
  const total = CRITERIA.reduce((sum, criterion) => sum + scores[criterion], 0);
  return Math.round((total * 10) / CRITERIA.length) / 10;
}

export function gradeOf(score: number): string {
  if (score >= 9) return 'exemplary';
  if (score >= 7) return 'good';
  if (score >= 5) return 'acceptable';
  return score >= 3 ? 'poor' : 'critical';
}
