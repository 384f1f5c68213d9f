import type { Dismissed } from './findings.ts';
import type { Dismissal } from './policy.ts';

type Advice = Dismissed['finding'];

/** Sets dismissed advice aside. A dismissal follows its finding through a rename, but never spreads to a look-alike. */
export function applyDismissals(
  advice: readonly Advice[],
  dismissals: readonly Dismissal[],
): { kept: Advice[]; dismissed: Dismissed[] } {
  const covered = new Map<Advice, Dismissal>();
  for (const dismissal of dismissals) {
    const { rule, prints } = dismissal;
    const ofRule = advice.filter((finding) => finding.rule === rule);
    const own =
      ofRule.find(({ fingerprint }) => prints.includes(fingerprint)) ??
      ofRule.find(({ aliases }) => aliases.some((alias) => prints.includes(alias)));
    for (const finding of prints.length === 0 ? ofRule : own ? [own] : []) covered.set(finding, dismissal);
  }
  return {
    kept: advice.filter((finding) => !covered.has(finding)),
    dismissed: [...covered].map(([finding, dismissal]) => ({ finding, dismissal })),
  };
}
