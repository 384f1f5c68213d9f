import type { Survey } from '../review/survey.ts';
import { bandOf, type PatternInstance } from '../rules/detect-patterns.ts';
import type { Deduction } from '../rules/evaluation/evaluate.ts';
import { CRITERIA, type Level } from '../rules/signatures.ts';
import type { Suggestion } from '../rules/suggestions.ts';
import { formatSpan } from '../source/lines.ts';
import { groupBy, unique } from '../source/lists.ts';
import { readTexts, type Skipped } from '../source/snapshot.ts';
import { clip, count } from '../source/wording.ts';
import type { PathMapper } from './review.ts';
import type { Evaluated } from './survey.ts';

// The shapes here are a contract with users' programs: add to them freely, and change nothing.

const EXCERPT_LINES = 3;
const EXCERPT_LENGTH = 200;

export interface Run {
  scope: string;
  startedAt: Date;
  mapPath: PathMapper;
}

export function skippedJson(skipped: readonly Skipped[], mapPath: PathMapper): Skipped[] {
  return skipped.map(({ file, reason }) => ({ file: mapPath(file), reason }));
}

function metadata({ files, skipped, notices }: Survey, { scope, startedAt, mapPath }: Run): object {
  return {
    scan_date: startedAt.toISOString(),
    scope,
    files_scanned: files.length,
    execution_time_ms: Date.now() - startedAt.getTime(),
    skipped: skippedJson(skipped, mapPath),
    notices,
  };
}

function stackJson({ stack }: Survey, { mapPath }: Run): object {
  return {
    ...stack,
    detection_sources: stack.detection_sources.map((source) =>
      source.startsWith('*') ? source : mapPath(source),
    ),
  };
}

function tally<T>(
  items: readonly T[],
  keys: readonly string[],
  keyOf: (item: T) => string,
): Record<string, number> {
  const counts = [...groupBy(items, keyOf)].map(([key, group]) => [key, group.length] as const);
  return Object.fromEntries([...keys.map((key) => [key, 0] as const), ...counts]);
}

/** Three lines on each side, cut from the front first so that the line itself stays in. */
function excerptAt(text: string, line: number): string {
  const lines = text.split('\n', line + EXCERPT_LINES);
  const after = lines.slice(line - 1).join('\n');
  const before = lines.slice(Math.max(0, line - 1 - EXCERPT_LINES), line - 1);
  while (before.length > 0 && [...before, after].join('\n').length > EXCERPT_LENGTH) before.shift();
  return clip([...before, after].join('\n'), EXCERPT_LENGTH);
}

export async function detectionJson(survey: Survey, instances: PatternInstance[], run: Run): Promise<object> {
  const texts = await readTexts(survey.snapshot, unique(instances.map(({ file }) => file)));
  const entryOf = ({
    file,
    span,
    confidence,
    type,
    signals,
    adjustments,
    note,
    symbol,
    form,
    roles,
    uses,
    nativeForm,
  }: PatternInstance): object => ({
    ...{
      file: run.mapPath(file),
      lines: formatSpan(span),
      confidence,
      type,
      signals,
      adjustments,
      note,
      symbol,
      variant: form,
      uses,
      native_form: nativeForm,
      excerpt: excerptAt(texts.get(file) ?? '', span.start),
    },
    roles: roles.map((role) => ({ ...role, file: run.mapPath(role.file) })),
  });
  const custom = instances.filter(({ type }) => type === 'custom');
  return {
    metadata: metadata(survey, run),
    stack_detected: stackJson(survey, run),
    patterns_found: Object.fromEntries(
      [...groupBy(instances, ({ pattern }) => pattern)].map(([id, group]) => [id, group.map(entryOf)]),
    ),
    summary: {
      total_patterns: instances.length,
      native_to_stack: instances.length - custom.length,
      custom_implementations: custom.length,
      by_category: tally(
        instances,
        ['creational', 'structural', 'behavioral', 'architectural', 'coding'],
        ({ signature }) => signature.category,
      ),
      by_confidence: tally(instances, ['high', 'medium', 'low'], ({ confidence }) => bandOf(confidence)),
    },
    recommendations: custom.flatMap(({ file, span, symbol, adjustments }) =>
      adjustments.map(({ reason }) => `${run.mapPath(file)}:${span.start} \`${symbol}\`: ${reason}`),
    ),
  };
}

export function suggestionJson(survey: Survey, suggestions: Suggestion[], run: Run): object {
  return {
    metadata: metadata(survey, run),
    stack_detected: stackJson(survey, run),
    suggestions: suggestions.map(({ smell, priority, effort, risk, benefit }) => ({
      smell: smell.rule,
      file: run.mapPath(smell.file),
      lines: formatSpan(smell.span),
      symbol: smell.symbol,
      severity: smell.severity,
      priority,
      refactoring: smell.refactoring,
      patterns: smell.patterns,
      effort,
      risk,
      benefit,
      message: `${smell.message} ${smell.advice}`,
      ...smell.sketch,
    })),
  };
}

function priorityOf({ cost, criterion }: Deduction): Level {
  if (criterion === 'documentation' || cost < 2) return 'low';
  return cost >= 4 ? 'high' : 'medium';
}

export function evaluationJson(survey: Survey, instances: Evaluated[], run: Run): object {
  const located = ({ file, line, issue }: Deduction): string => `${issue} (${run.mapPath(file)}:${line})`;
  const evaluations = instances.map(
    ({ file, pattern, span, symbol, evaluation: { scores, overall, deductions } }) => {
      const details = CRITERIA.map((criterion) => {
        const failed = deductions.filter((deduction) => deduction.criterion === criterion);
        const checks = failed.map(({ check, cost }) => `${check} (-${cost})`).join(', ');
        const rationale =
          failed.length > 0 ? `Failed ${count(failed.length, 'check')}: ${checks}.` : 'Passed every check.';
        return [
          criterion,
          {
            score: scores[criterion],
            rationale,
            issues: failed.map(located),
            suggestions: failed.map(({ remedy }) => remedy),
          },
        ] as const;
      });
      return {
        ...{ file: run.mapPath(file), pattern, lines: formatSpan(span), symbol },
        scores: { ...scores, overall },
        details: Object.fromEntries(details),
        recommendations: deductions.map((deduction) => ({
          priority: priorityOf(deduction),
          suggestion: deduction.remedy,
          rationale: located(deduction),
        })),
      };
    },
  );
  return { metadata: metadata(survey, run), evaluations };
}
