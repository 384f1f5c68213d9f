import { paragraph } from '../report/document.ts';
import { oneLine } from '../report/escape.ts';
import { MAX_BODY_BYTES, toMarkdown } from '../report/markdown.ts';
import { findingLines, reviewSummary, reviewTitle } from '../report/review.ts';
import { lineText } from '../report/terminal.ts';
import { isFailing } from '../review/conclusion.ts';
import { isDecisionFinding, type Conclusion, type Finding, type Review } from '../review/findings.ts';
import { clip } from '../source/wording.ts';

// Each 50 cost one more write. The summary has the rest.
const MAX_ANNOTATIONS = 200;
const MAX_TITLE_LENGTH = 250;
// GitHub allows 64 KB, which this many characters cannot pass.
const MAX_MESSAGE_LENGTH = 15_000;

export interface Annotation {
  path: string;
  start_line: number;
  end_line: number;
  annotation_level: 'notice' | 'warning' | 'failure';
  title: string;
  message: string;
}

export interface CheckOutput {
  conclusion: Conclusion | 'cancelled';
  title: string;
  summary: string;
  annotations: Annotation[];
}

export function plainOutput(
  conclusion: CheckOutput['conclusion'],
  title: string,
  ...lines: string[]
): CheckOutput {
  return { conclusion, title, summary: toMarkdown([paragraph(...lines)], MAX_BODY_BYTES), annotations: [] };
}

function annotation(
  path: string,
  line: number,
  level: Annotation['annotation_level'],
  title: string,
  message: string,
): Annotation {
  return {
    path,
    start_line: line,
    end_line: line,
    annotation_level: level,
    title: clip(title, MAX_TITLE_LENGTH),
    message: clip(message, MAX_MESSAGE_LENGTH),
  };
}

/** Every place of a finding that its comment does not stand on. */
function annotationsOf(finding: Finding, hasComment: boolean, hasFailed: boolean): Annotation[] {
  if (finding.placement === 'summary') return [];
  const places = isDecisionFinding(finding) ? finding.breaches : [finding];
  const level =
    hasFailed && isFailing(finding) ? 'failure' : isDecisionFinding(finding) ? 'warning' : 'notice';
  const message = findingLines(finding).map(lineText).join('\n');
  return places
    .filter(({ file, line }) => !hasComment || file !== finding.file || line !== finding.line)
    .map(({ file, line }) => annotation(file, line, level, finding.rule, message));
}

export function reviewOutput(review: Review, commented: ReadonlySet<string> = new Set()): CheckOutput {
  const problems = review.settings.problems.filter(
    ({ introduced, file }) => introduced && file.startsWith('.github/'),
  );
  const annotations = [
    ...problems.map(({ file, line, message }) =>
      annotation(file, line, 'failure', 'Invalid settings', oneLine(message)),
    ),
    ...review.findings.flatMap((finding) =>
      annotationsOf(finding, commented.has(finding.fingerprint), review.conclusion === 'failure'),
    ),
  ];
  const cut =
    annotations.length > MAX_ANNOTATIONS &&
    `Only the first ${MAX_ANNOTATIONS} of ${annotations.length} places are annotated.`;
  return {
    conclusion: review.conclusion,
    title: clip(oneLine(reviewTitle(review)), MAX_TITLE_LENGTH),
    summary:
      toMarkdown([paragraph(cut), ...reviewSummary(review)], MAX_BODY_BYTES) ||
      'This change breaks no decision and adds no smell.',
    annotations: annotations.slice(0, MAX_ANNOTATIONS),
  };
}
