import { isReportable, sightSmells, type Smell } from '../rules/detect-smells.ts';
import { rankOf } from '../rules/signatures.ts';
import type { Config } from './config.ts';
import type { SmellFinding } from './findings.ts';
import { fingerprinter } from './fingerprints.ts';
import { pairUp, type Identity } from './pairing.ts';
import type { ComparableFiles, Sides } from './sides.ts';

const GROWTH = 1.25;

export interface SmellChanges {
  introduced: SmellFinding[];
  fixed: Smell[];
  silenced: string[];
}

export function compareSmells(sides: Sides, files: ComparableFiles, { rules, failOn }: Config): SmellChanges {
  const identify = (smell: Smell, path: string): [Smell, Identity] => [smell, { ...smell, path }];
  const base = new Map(
    files.base
      .flatMap((file) => sightSmells(file, sides.base.project, rules))
      .map((smell) => identify(smell, smell.file)),
  );
  const head = new Map(
    files.head
      .flatMap((file) => sightSmells(file, sides.head.project, rules))
      .map((smell) => identify(smell, files.basePathOf(smell.file))),
  );
  const pairs = pairUp(base, head);
  const printsOf = fingerprinter();
  const changes: SmellChanges = { introduced: [], fixed: [], silenced: [] };

  for (const [smell, identity] of head) {
    const prints = printsOf(identity);
    const earlier = pairs.get(smell);
    if (smell.ignored) changes.silenced.push(prints.fingerprint);
    if (!isReportable(smell) || (earlier && !hasWorsened(earlier, smell))) continue;
    const grew = earlier !== undefined && !earlier.latent;
    changes.introduced.push({
      kind: 'smell',
      rule: smell.rule,
      file: smell.file,
      span: smell.span,
      line: smell.anchors[0]?.start ?? smell.span.start,
      placement: rules[smell.rule]?.placement ?? (smell.confidence === 'high' ? 'inline' : 'annotation'),
      ...prints,
      message: grew ? `${smell.message} This change makes it at least a quarter larger.` : smell.message,
      smell,
      grew,
      failing: failOn !== 'never' && failOn !== 'decisions' && rankOf(smell.severity) >= rankOf(failOn),
    });
  }
  const remaining = new Set([...pairs].flatMap(([smell, earlier]) => (smell.latent ? [] : [earlier])));
  changes.fixed = [...base.keys()].filter((smell) => isReportable(smell) && !remaining.has(smell));
  return changes;
}

function hasWorsened(before: Smell, after: Smell): boolean {
  return after.measures.some((size, index) => {
    const earlier = before.measures[index] ?? 0;
    return size > earlier && (before.latent === true || size >= earlier * GROWTH);
  });
}
