import type { SourceFile } from '../facts/source-file.ts';
import {
  isReportable,
  onePerGroup,
  sightLikeEdits,
  sightSmells,
  type Smell,
  type SmellSettings,
} from '../rules/detect-smells.ts';
import { rankOf } from '../rules/signatures.ts';
import type { Config } from './config.ts';
import type { SmellFinding } from './findings.ts';
import { fingerprinter, type Prints } from './fingerprints.ts';
import { pairUp, type Identity } from './pairing.ts';
import type { ComparableFiles, Sides } from './sides.ts';

const GROWTH = 1.25;

/** A smell at the head, beside what it was at the base. */
export interface TracedSmell extends Prints {
  smell: Smell;
  /** It is new, has crossed its threshold, or has grown by a quarter. */
  isIntroduced: boolean;
  earlier?: Smell;
}

export interface SmellTraces {
  traced: TracedSmell[];
  fixed: Smell[];
}

export function traceSmells(sides: Sides, files: ComparableFiles, settings: SmellSettings): SmellTraces {
  const identify = (smell: Smell, path: string): [Smell, Identity] => [smell, { ...smell, path }];
  const base = new Map(
    files.base
      .flatMap((file) => sightSmells(file, sides.base.project, settings))
      .map((smell) => identify(smell, smell.file)),
  );
  const earlierOf = ({ path }: SourceFile): SourceFile | undefined =>
    sides.base.project.files.get(files.basePathOf(path));
  const edited = files.head.flatMap((after) => {
    const before = earlierOf(after);
    return before ? [{ before, after }] : [];
  });
  const head = new Map(
    [
      ...files.head.flatMap((file) => sightSmells(file, sides.head.project, settings, earlierOf(file))),
      ...sightLikeEdits(edited, sides.head.project, settings),
    ].map((smell) => identify(smell, files.basePathOf(smell.file))),
  );
  const pairs = pairUp(base, head);
  const printsOf = fingerprinter();
  const traced = [...head].map(([smell, identity]) => {
    const earlier = pairs.get(smell);
    const isIntroduced = !smell.latent && (!earlier || hasGrown(earlier, smell, earlier.latent ? 1 : GROWTH));
    return { smell, earlier, isIntroduced, ...printsOf(identity) };
  });
  const remaining = new Set([...pairs].flatMap(([smell, earlier]) => (smell.latent ? [] : [earlier])));
  const gone = [...base.keys()].filter((smell) => isReportable(smell) && !remaining.has(smell));
  return { traced, fixed: onePerGroup(gone, (smell) => smell) };
}

function hasGrown(before: Smell, after: Smell, factor: number): boolean {
  return after.measures.some((size, index) => {
    const earlier = before.measures[index] ?? 0;
    return size > earlier && size >= earlier * factor;
  });
}

export function smellFindings(traced: readonly TracedSmell[], { rules, failOn }: Config): SmellFinding[] {
  const introduced = traced.filter(({ smell, isIntroduced }) => isIntroduced && !smell.ignored);
  return onePerGroup(introduced, ({ smell }) => smell).map(({ smell, earlier, fingerprint, aliases }) => {
    const grew = earlier !== undefined && !earlier.latent;
    // Whoever adds the last few lines to long code did not make it long.
    const isAuthors = smell.confidence === 'high' && (!earlier || hasGrown(earlier, smell, GROWTH));
    return {
      kind: 'smell',
      rule: smell.rule,
      file: smell.file,
      span: smell.span,
      line: smell.anchors[0]?.start ?? smell.span.start,
      placement: rules[smell.rule]?.placement ?? (isAuthors ? smell.signature.placement : 'annotation'),
      fingerprint,
      aliases,
      message: grew ? `${smell.message} This change makes it at least a quarter larger.` : smell.message,
      smell,
      grew,
      failing: failOn !== 'never' && failOn !== 'decisions' && rankOf(smell.severity) >= rankOf(failOn),
    };
  });
}
