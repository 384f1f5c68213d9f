import type { Project } from '../facts/project.ts';
import type { SourceFile } from '../facts/source-file.ts';
import type { Span } from '../source/lines.ts';
import { wordsOf } from '../source/wording.ts';
import { evaluate, type Evaluation } from './evaluation/evaluate.ts';
import type { Candidate, Role } from './patterns/candidate.ts';
import { PATTERN_RULES } from './patterns/index.ts';
import { required, signatures, type Level, type PatternSignature } from './signatures.ts';
import { findNativeUses, nativeFormFor } from './stack/native-forms.ts';

const NAME_BONUS = 0.15;
const TYPE_BONUS = 0.1;
const NATIVE_PASSED_OVER = -0.2;
const ANTI_PATTERN = -0.3;
const MIN_SIGNALS = 2;

export interface PatternInstance {
  pattern: string;
  form: string;
  type: 'custom' | 'native' | 'library';
  file: string;
  span: Span;
  symbol: string;
  confidence: number;
  signals: string[];
  adjustments: { reason: string; delta: number }[];
  roles: Role[];
  note: string;
  /** What the stack offers in its place. */
  nativeForm?: string;
  /** Only hand-written instances are scored. */
  evaluation?: Evaluation;
}

export function bandOf(confidence: number): Level {
  if (confidence >= 0.85) return 'high';
  return confidence >= 0.55 ? 'medium' : 'low';
}

export function detectPatterns(file: SourceFile, project: Project): PatternInstance[] {
  const custom = Object.entries(PATTERN_RULES).flatMap(([id, rule]) => {
    const signature = required(signatures().patterns.get(id), id);
    const found = rule(file, project).flatMap((candidate) => qualify(candidate, signature, project) ?? []);
    const best = found.sort((a, b) => b.confidence - a.confidence);
    return best.filter(({ symbol }, index) => best.findIndex((other) => other.symbol === symbol) === index);
  });
  const native = findNativeUses(file, project).map(
    ({ pattern, type, symbol, span, signals, note }): PatternInstance => ({
      ...{ pattern, form: type, type, file: file.path, span, symbol },
      ...{ confidence: 1, signals, adjustments: [], roles: [], note },
    }),
  );
  return [...custom, ...native].sort((a, b) => a.span.start - b.span.start);
}

function round(value: number): number {
  return Math.round(value * 100) / 100;
}

function qualify(
  candidate: Candidate,
  signature: PatternSignature,
  project: Project,
): PatternInstance | undefined {
  const { form, subject, roles } = candidate;
  const weights = Object.entries(required(signature.forms[form], `${signature.id} form ${form}`));
  const matched = weights.filter(([signal]) =>
    required(candidate.signals[signal], `${signature.id} signal ${signal}`),
  );
  const total = (entries: typeof weights): number => entries.reduce((sum, [, weight]) => sum + weight, 0);
  const isNamed = roles.some(({ name }) => wordsOf(name).some((word) => signature.names.includes(word)));
  const strength = round(
    Math.min(
      1,
      total(matched) / total(weights) + (isNamed ? NAME_BONUS : 0) + (candidate.typed ? TYPE_BONUS : 0),
    ),
  );
  if (matched.length < MIN_SIGNALS || strength < signature.threshold) return undefined;

  const evaluation = evaluate(candidate, signature);
  const nativeForm = nativeFormFor(signature.id, subject.file, project);
  const antiPattern = evaluation.deductions.find((deduction) => deduction.antiPattern);
  const adjustments = [
    ...(nativeForm ? [{ reason: `Native form passed over. ${nativeForm}`, delta: NATIVE_PASSED_OVER }] : []),
    ...(antiPattern ? [{ reason: `Anti-pattern: ${antiPattern.issue}`, delta: ANTI_PATTERN }] : []),
  ];
  const symbol = candidate.symbol ?? subject.symbol;
  return {
    pattern: signature.id,
    form,
    type: 'custom',
    file: subject.file.path,
    span: candidate.span ?? subject.span,
    symbol,
    confidence: round(adjustments.reduce((sum, { delta }) => sum + delta, strength)),
    signals: [
      ...matched.map(([signal]) => signal),
      ...(isNamed ? ['conventional-name'] : []),
      ...(candidate.typed ? ['typed'] : []),
    ],
    adjustments,
    roles,
    note: [`\`${symbol}\` is a hand-written ${signature.name} (${form} form).`, nativeForm]
      .filter(Boolean)
      .join(' '),
    nativeForm,
    evaluation,
  };
}
