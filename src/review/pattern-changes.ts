import type { Project } from '../facts/project.ts';
import type { SourceFile } from '../facts/source-file.ts';
import { bandOf, detectPatterns, type PatternInstance } from '../rules/detect-patterns.ts';
import type { Deduction } from '../rules/evaluation/evaluate.ts';
import { pathMatcher } from '../source/globs.ts';
import { unique } from '../source/lists.ts';
import type { Config } from './config.ts';
import type { PatternFinding } from './findings.ts';
import { fingerprinter } from './fingerprints.ts';
import { pairUp, type Identity } from './pairing.ts';
import type { ComparableFiles, Sides } from './sides.ts';

// A fault in correctness that costs this much is a bug or a leak, not a matter of taste.
const REAL_FLAW_COST = 4;

/** The hand-written patterns that a change adds, or whose score it alters. Using a framework as intended is no news. */
export function comparePatterns(sides: Sides, files: ComparableFiles, config: Config): PatternFinding[] {
  const { base, head } = sides;
  // A change to one role alters an instance whose main declaration is in a file nearby.
  const touched = new Set([
    ...sides.change.files.map(({ path }) => path),
    ...files.base.map(({ path }) => path),
  ]);
  const isIgnored = pathMatcher(config.ignore);
  const around = unique(
    [
      ...files.head.flatMap((file) => head.project.neighbours(file)),
      ...files.base.flatMap((file) => base.project.neighbours(file)),
    ].map(({ path }) => path),
  );
  const nearby = around.filter(
    (path) =>
      !touched.has(path) && !isIgnored(path) && base.project.files.has(path) && head.project.files.has(path),
  );
  const withNearby = (changed: SourceFile[], project: Project): SourceFile[] => [
    ...changed,
    ...nearby.flatMap((path) => project.files.get(path) ?? []),
  ];

  const after = instancesIn(withNearby(files.head, head.project), head.project, config, (path) =>
    files.basePathOf(path),
  );
  const pairs = pairUp(
    instancesIn(withNearby(files.base, base.project), base.project, config, (path) => path),
    after,
  );
  const printsOf = fingerprinter();
  return [...after].flatMap(([instance, identity]) => {
    const prints = printsOf(identity);
    const earlier = pairs.get(instance);
    const isTouched = [instance, ...instance.roles].some(({ file }) => touched.has(file));
    const finding = isTouched ? describe(instance, earlier, config) : undefined;
    return finding ? [{ ...finding, ...prints }] : [];
  });
}

function instancesIn(
  sources: SourceFile[],
  project: Project,
  config: Config,
  pathOf: (path: string) => string,
): Map<PatternInstance, Identity> {
  const instances = sources
    .filter((file) => file.class === 'product')
    .flatMap((file) => detectPatterns(file, project, config.signatures));
  return new Map(
    instances
      .filter(
        ({ type, pattern, signature, evaluation }) =>
          type === 'custom' && evaluation && !signature.everyday && !config.rules[pattern]?.off,
      )
      .map((instance) => {
        const { pattern: rule, file, symbol, form, roles } = instance;
        const traits = [
          form,
          ...roles.map(
            ({ role, name }) => `${role} ${name === symbol ? '' : name.replace(`${symbol}.`, '')}`,
          ),
        ];
        return [instance, { rule, path: pathOf(file), symbol, evidence: '', traits }];
      }),
  );
}

function isRealFlaw({ antiPattern, criterion, cost }: Deduction): boolean {
  return antiPattern || (criterion === 'correctness' && cost >= REAL_FLAW_COST);
}

function describe(
  instance: PatternInstance,
  earlier: PatternInstance | undefined,
  { rules }: Config,
): Omit<PatternFinding, 'fingerprint' | 'aliases'> | undefined {
  const { pattern, file, span, note, evaluation, strength, nativeForm } = instance;
  const known = new Set(earlier?.evaluation?.deductions.map(({ check }) => check));
  const flaws =
    evaluation?.deductions.filter((deduction) => isRealFlaw(deduction) && !known.has(deduction.check)) ?? [];
  const scoreBefore = earlier?.evaluation?.overall;
  if (!evaluation || (scoreBefore === evaluation.overall && flaws.length === 0)) return undefined;

  const passesOverNative = nativeForm !== undefined && !earlier;
  const earnsComment =
    bandOf(strength) === 'high' && !instance.ignored && (flaws.length > 0 || passesOverNative);
  const score = `It scores ${evaluation.overall.toFixed(1)} out of 10${scoreBefore === undefined ? '' : `, and scored ${scoreBefore.toFixed(1)} before`}.`;
  return {
    ...{ kind: 'pattern', rule: pattern, file, span, line: span.start, instance, scoreBefore, flaws },
    placement: earnsComment ? (rules[pattern]?.placement ?? 'inline') : 'summary',
    message: [note, score, ...flaws.map(({ issue }) => issue)].join(' '),
  };
}
