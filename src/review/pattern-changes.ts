import type { Project } from '../facts/project.ts';
import type { SourceFile } from '../facts/source-file.ts';
import { bandOf, detectPatterns, type PatternInstance } from '../rules/detect-patterns.ts';
import type { Deduction } from '../rules/evaluation/evaluate.ts';
import { CRITERIA, type PatternSignature } from '../rules/signatures.ts';
import { pathMatcher } from '../source/globs.ts';
import { unique } from '../source/lists.ts';
import type { Config } from './config.ts';
import type { PatternFinding } from './findings.ts';
import { fingerprinter, type Prints } from './fingerprints.ts';
import { pairUp, type Identity } from './pairing.ts';
import type { ComparableFiles, Sides } from './sides.ts';

// A fault in correctness that costs this much is a bug or a leak, not a matter of taste.
const REAL_FLAW_COST = 4;

interface TracedPattern extends Prints {
  instance: PatternInstance;
  earlier?: PatternInstance;
}

/** The hand-written patterns that a change adds, or whose score it alters. Using a framework as intended is no news. */
export function comparePatterns(sides: Sides, files: ComparableFiles, config: Config): PatternFinding[] {
  const isNews = ({ id, everyday }: PatternSignature): boolean => !everyday && !config.rules[id]?.off;
  return tracePatterns(sides, files, config, isNews).flatMap(({ instance, earlier, ...prints }) => {
    if (instance.type !== 'custom' || sides.head.project.files.get(instance.file)?.class !== 'product')
      return [];
    const finding = describe(instance, earlier, config);
    return finding ? [{ ...finding, ...prints }] : [];
  });
}

/** The wanted instances that have a part in a changed file, each beside what it was at the base. */
export function tracePatterns(
  sides: Sides,
  files: ComparableFiles,
  config: Config,
  isWanted: (signature: PatternSignature) => boolean,
): TracedPattern[] {
  const { base, head } = sides;
  // A change to one role alters an instance whose main declaration is in a file nearby.
  const touched = new Set([...files.head, ...files.base].map(({ path }) => path));
  const isIgnored = pathMatcher(config.ignore);
  const around = unique([
    ...files.head.flatMap((file) => hostsOf(file, head.project)),
    ...files.base.flatMap((file) => hostsOf(file, base.project)),
  ]);
  const nearby = around.filter(
    (path) =>
      !touched.has(path) && !isIgnored(path) && base.project.files.has(path) && head.project.files.has(path),
  );
  function instancesIn(
    sources: SourceFile[],
    project: Project,
    pathOf: (path: string) => string,
    hasPart: (players: SourceFile[]) => boolean,
  ): [PatternInstance, Identity][] {
    return sources
      .flatMap((file) =>
        detectPatterns(
          file,
          project,
          config.signatures,
          (signature, players) => isWanted(signature) && hasPart(players),
        ),
      )
      .filter(({ signature }) => isWanted(signature))
      .map((instance) => [instance, identityOf(instance, pathOf(instance.file))]);
  }
  const filesAt = (paths: string[], project: Project): SourceFile[] =>
    paths.flatMap((path) => project.files.get(path) ?? []);

  const after = instancesIn(
    [...files.head, ...filesAt(nearby, head.project)],
    head.project,
    (path) => files.basePathOf(path),
    (players) => players.some(({ path }) => touched.has(path)),
  ).filter(([instance]) => [instance, ...instance.roles].some(({ file }) => touched.has(file)));
  if (after.length === 0) return [];
  const hosts = nearby.filter((path) => after.some(([{ file }]) => file === path));
  const before = instancesIn(
    [...files.base, ...filesAt(hosts, base.project)],
    base.project,
    (path) => path,
    () => true,
  );
  const pairs = pairUp(new Map(before), new Map(after));
  const printsOf = fingerprinter();
  return after.map(([instance, identity]) => ({
    instance,
    earlier: pairs.get(instance),
    ...printsOf(identity),
  }));
}

/** Where an instance in which this file has a role can be declared. What it merely imports is not built around it. */
function hostsOf(file: SourceFile, project: Project): string[] {
  const contracts = file.types.flatMap((type) => project.ancestors(type)).map((ancestor) => ancestor.file);
  const imported = new Set(project.importsOf(file).filter((other) => !contracts.includes(other)));
  return project
    .neighbours(file)
    .filter((other) => !imported.has(other))
    .map(({ path }) => path);
}

function identityOf({ pattern, symbol, form, roles }: PatternInstance, path: string): Identity {
  const cast = roles.map(
    ({ role, name }) => `${role} ${name === symbol ? '' : name.replace(`${symbol}.`, '')}`,
  );
  return { rule: pattern, path, symbol, evidence: '', traits: [form, ...cast] };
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
  // A remark added or removed moves the documentation score, and alters no design.
  const isAltered = CRITERIA.some(
    (name) => name !== 'documentation' && earlier?.evaluation?.scores[name] !== evaluation?.scores[name],
  );
  if (!evaluation || (!isAltered && flaws.length === 0)) return undefined;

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
