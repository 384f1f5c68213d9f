import type { Config } from './config.ts';
import type { Conclusion, Finding, Review } from './findings.ts';

export function isFailing(finding: Finding): boolean {
  if (finding.kind === 'smell') return finding.failing;
  return finding.kind === 'decision' && finding.standing === 'blocking';
}

export function conclude(review: Omit<Review, 'conclusion'>, { failOn }: Config): Conclusion {
  const { findings, settings, unchecked, skipped, gaps } = review;
  const enforces = failOn !== 'never';
  if ((enforces && findings.some(isFailing)) || settings.problems.some(({ introduced }) => introduced))
    return 'failure';
  if ((enforces && unchecked.length > 0) || settings.problems.length > 0) return 'action_required';
  return findings.length + skipped.length + gaps.length + unchecked.length > 0 ? 'neutral' : 'success';
}

export function blocksMerge(conclusion: Conclusion): boolean {
  return conclusion === 'failure' || conclusion === 'action_required';
}
