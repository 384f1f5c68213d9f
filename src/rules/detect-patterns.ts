import type { Project } from '../facts/project.ts';
import type { SourceFile } from '../facts/source-file.ts';
import { contains, type Span } from '../source/lines.ts';
import { memoizeWeakly, unique } from '../source/lists.ts';
import { count } from '../source/wording.ts';
import { evaluate, type Evaluation } from './evaluation/evaluate.ts';
import type { Role } from './patterns/candidate.ts';
import { PATTERN_RULES } from './patterns/index.ts';
import { prevailing, qualify, round, type Qualified } from './qualify.ts';
import { required, signatures, type Level, type PatternSignature } from './signatures.ts';
import { findNativeUses, nativeFormFor } from './stack/native-forms.ts';
import { findTeamPattern, type TeamSignature } from './team-signatures.ts';

const NATIVE_PASSED_OVER = -0.2;
const ANTI_PATTERN = -0.3;

export interface PatternInstance {
  pattern: string;
  signature: PatternSignature;
  form: string;
  type: 'custom' | 'native' | 'library';
  file: string;
  span: Span;
  symbol: string;
  confidence: number;
  /** The confidence before its adjustments: how sure it is that this is the pattern at all. */
  strength: number;
  signals: string[];
  adjustments: { reason: string; delta: number }[];
  roles: Omit<Role, 'player'>[];
  note: string;
  /** How many uses a coding pattern has in the file. */
  uses?: number;
  /** What the stack offers in its place. */
  nativeForm?: string;
  /** Only hand-written instances are scored, and coding patterns never. */
  evaluation?: Evaluation;
  /** A `patterns-ignore` comment keeps it from earning an inline comment. */
  ignored?: boolean;
}

export function bandOf(confidence: number): Level {
  if (confidence >= 0.85) return 'high';
  return confidence >= 0.55 ? 'medium' : 'low';
}

const qualifiedIn = memoizeWeakly((file: SourceFile, project: Project): Qualified[] =>
  Object.entries(PATTERN_RULES).flatMap(([id, rule]) =>
    qualify(rule(file, project), required(signatures().patterns.get(id), id)),
  ),
);

/**
 * The instances whose main declaration is in a file. Their other roles may be anywhere.
 * Settling look-alikes means reading the file's neighbours, which `isOfInterest` spares for the rest.
 */
export function detectPatterns(
  file: SourceFile,
  project: Project,
  team: readonly TeamSignature[] = [],
  isOfInterest: (signature: PatternSignature, players: SourceFile[]) => boolean = () => true,
): PatternInstance[] {
  const playersOf = ({ candidate }: Qualified): SourceFile[] =>
    candidate.roles.map(({ player }) => player.file);
  const own = qualifiedIn(file, project).filter(
    (entry) =>
      entry.candidate.subject.file === file && isOfInterest(entry.signature, [file, ...playersOf(entry)]),
  );
  const contested = own.filter(({ signature }) => signature.category !== 'coding');
  const players = contested.flatMap(playersOf);
  const nearby = contested.length > 0 ? unique([...project.neighbours(file), ...players]) : [];
  const rivals = nearby.flatMap((other) => qualifiedIn(other, project));
  const found = [
    ...prevailing(own, rivals),
    ...team.flatMap((entry) => qualify(findTeamPattern(entry, file, project), entry.signature)),
  ];

  const native = findNativeUses(file, project).map(({ pattern, ...use }): PatternInstance => {
    const signature = required(signatures().patterns.get(pattern), pattern);
    return {
      ...use,
      pattern,
      signature,
      form: use.type,
      file: file.path,
      confidence: 1,
      strength: 1,
      adjustments: [],
      roles: [],
    };
  });
  const custom = found
    .map((entry) => describe(entry, project))
    .filter(({ pattern, symbol }) => !native.some((use) => use.pattern === pattern && use.symbol === symbol));
  return [...custom, ...native].sort((a, b) => a.span.start - b.span.start);
}

function describe(
  { candidate, signature, strength, signals, symbol }: Qualified,
  project: Project,
): PatternInstance {
  const { form, subject, uses } = candidate;
  const evaluation = uses === undefined ? evaluate(candidate, signature) : undefined;
  const nativeForm = evaluation && nativeFormFor(signature.id, subject.file, project);
  const antiPattern = evaluation?.deductions.find((deduction) => deduction.antiPattern);
  const adjustments = [
    ...(nativeForm ? [{ reason: `Native form passed over. ${nativeForm}`, delta: NATIVE_PASSED_OVER }] : []),
    ...(antiPattern ? [{ reason: `Anti-pattern: ${antiPattern.issue}`, delta: ANTI_PATTERN }] : []),
  ];
  const finding =
    uses === undefined
      ? `\`${symbol}\` is a hand-written ${signature.name} (${form} form).`
      : `${signature.name}: ${count(uses, 'use')}.`;
  return {
    ...{
      pattern: signature.id,
      signature,
      form,
      type: 'custom',
      file: subject.file.path,
      span: candidate.span ?? subject.span,
      symbol,
    },
    confidence: round(adjustments.reduce((sum, { delta }) => sum + delta, strength)),
    ...{ strength, signals, adjustments, uses, nativeForm, evaluation },
    roles: candidate.roles.map(({ role, name, file, line }) => ({ role, name, file, line })),
    ignored: subject.file.ignores.some(
      ({ rules, line }) => rules.includes(signature.id) && contains(candidate.span ?? subject.span, line),
    ),
    note: [finding, nativeForm].filter(Boolean).join(' '),
  };
}
