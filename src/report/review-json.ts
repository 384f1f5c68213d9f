import type { Finding, Review } from '../review/findings.ts';
import { activeSignals } from '../review/modes/mode.ts';
import { formatSpan } from '../source/lines.ts';
import { guidanceJson } from './guidance.ts';
import { skippedJson } from './json.ts';
import type { PathMapper } from './review.ts';

// These shapes are a contract with users' programs: add to them freely, and change nothing.

function findingJson(finding: Finding, mapPath: PathMapper): object {
  const { kind, rule, file, span, line, placement, fingerprint, message } = finding;
  const common = {
    kind,
    rule,
    file: mapPath(file),
    lines: formatSpan(span),
    line,
    placement,
    fingerprint,
    message,
  };
  if (finding.kind === 'pattern') return { ...common, symbol: finding.instance.symbol };
  if (finding.kind === 'smell') {
    const { symbol, severity, refactoring, advice, sketch } = finding.smell;
    return { ...common, symbol, severity, refactoring, advice, ...sketch };
  }
  return {
    ...common,
    standing: finding.standing,
    places: finding.breaches.map((breach) => ({ file: mapPath(breach.file), line: breach.line })),
  };
}

export function reviewJson(review: Review, mapPath: PathMapper): object {
  return {
    conclusion: review.conclusion,
    modes: activeSignals(review.guidance.modes),
    findings: review.findings.map((finding) => findingJson(finding, mapPath)),
    skipped: skippedJson([...review.skipped, ...review.binaries], mapPath),
    fixed: review.fixed.map(({ rule, file, symbol }) => ({ rule, file: mapPath(file), symbol })),
    problems: review.settings.problems.map(({ file, line, message }) => ({
      file: mapPath(file),
      line,
      message,
    })),
    unchecked: review.unchecked.map(({ key, files }) => ({
      rule: key,
      files: files.map(({ file }) => mapPath(file)),
    })),
    guidance: guidanceJson(review.guidance, mapPath),
    notices: [...review.gaps, ...review.notices],
  };
}
