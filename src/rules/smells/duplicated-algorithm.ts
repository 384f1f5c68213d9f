import { lastName, parameterPaths, rootOf } from '../../facts/paths.ts';
import type { Fn } from '../../facts/source-file.ts';
import { groupBy, memoizeWeakly, unique } from '../../source/lists.ts';
import { nameList } from '../../source/wording.ts';
import { BUILT_IN_METHOD } from '../patterns/delegates.ts';
import { familyOf, versionsOf } from '../patterns/family.ts';
import { limit, sightingIn, type Sighting, type SmellContext } from './sighting.ts';

const MIN_LIKENESS = 0.6;
const MIN_NEIGHBOUR_LIKENESS = 0.75;
// Every pair of neighbours is compared.
const MAX_NEIGHBOURS = 300;
// Plumbing, which any two functions may have in common.
const GLUE = /^(pipe|subscribe|catch|finally|toPromise|valueOf|use[A-Z]\w*)$/;

/** The distinct calls that a function makes, in order. How it works what it is handed is that thing's protocol. */
const stepsOf = memoizeWeakly((fn: Fn) => {
  const parameters = parameterPaths(fn);
  return unique(
    fn.calls
      .filter(
        ({ path, callback }) => !callback && /@|^this\./.test(path) && !parameters.includes(rootOf(path)),
      )
      .map(({ path }) => lastName(path))
      .filter((name) => !GLUE.test(name)),
  );
});

function sharedSteps(a: Fn, b: Fn): string[] {
  const [left, right] = [stepsOf(a), stepsOf(b)];
  if (Math.min(left.length, right.length) < Math.max(left.length, right.length) * MIN_LIKENESS) return [];
  const shared = left.filter((step) => right.includes(step));
  if (shared.length < Math.max(left.length, right.length) * MIN_LIKENESS) return [];
  return shared.join() === right.filter((step) => left.includes(step)).join() ? shared : [];
}

export function findDuplicatedAlgorithms(context: SmellContext): Sighting[] {
  const { file, project, threshold } = context;
  const minSteps = limit(context, 'steps');
  const routines = file.functions.filter(
    (fn) =>
      (fn.kind === 'method' || fn.kind === 'function') &&
      fn.statements >= minSteps &&
      stepsOf(fn).length >= minSteps,
  );
  const neighbours = groupBy(routines, (fn) => fn.type ?? fn.holder);
  return routines.flatMap((fn) => {
    const twinsAmong = (others: readonly Fn[]): Fn[] =>
      others.filter((other) => other === fn || sharedSteps(fn, other).length >= minSteps);
    const family =
      fn.type?.kind === 'class' && fn.kind === 'method' ? familyOf(fn.type, fn.name, project) : undefined;
    const versions = versionsOf(family?.members ?? [], fn.name, project);
    const inFamily = twinsAmong(versions);
    const isAcrossClasses = inFamily.length > threshold;
    const beside = neighbours.get(fn.type ?? fn.holder) ?? [];
    const twins = isAcrossClasses ? inFamily : twinsAmong(beside.length <= MAX_NEIGHBOURS ? beside : []);
    const steps = stepsOf(fn).filter((step) => twins.every((twin) => stepsOf(twin).includes(step)));
    const ownSteps = steps.filter((step) => !BUILT_IN_METHOD.test(step)).length;
    if (twins.length <= threshold || steps.length < minSteps || ownSteps < minSteps - 1) return [];

    const names = twins.map((twin) => (isAcrossClasses ? (twin.type?.name ?? '') : twin.name));
    // One more copy among dozens of plug-ins follows the house style, and its author can hardly change them all.
    const isHouseStyle = isAcrossClasses && versions.length > limit(context, 'crowd');
    // Neighbours often open alike, and then go their own ways.
    const isPreamble =
      !isAcrossClasses && twins.some((twin) => stepsOf(twin).length * MIN_NEIGHBOUR_LIKENESS > steps.length);
    const isCopy =
      fn.statements >= minSteps * 4 &&
      twins.every(
        (twin) => Math.abs(twin.statements - fn.statements) <= 1 && twin.complexity === fn.complexity,
      );
    return sightingIn(fn, {
      ...{
        anchors: [fn.header],
        traits: steps,
        measures: [1],
        spread: unique(twins.map((twin) => twin.file)).length,
      },
      group: `${twins[0]?.file.path ?? ''} ${twins[0]?.symbol ?? ''}`,
      confidence: isCopy || (!isPreamble && (!isHouseStyle || ownSteps > minSteps)) ? 'high' : 'medium',
      message: `${isAcrossClasses ? `\`${fn.name}\` runs the same steps in ${nameList(names, 3)}` : `${nameList(names, 4)} run the same steps`}: ${nameList(steps, 5)}.`,
      words: {
        name: fn.type?.name ?? fn.name,
        method: fn.name,
        base: isAcrossClasses
          ? family?.contract
            ? `\`${family.contract.name}\``
            : 'a base class'
          : 'one function',
        step: steps[0] ?? '',
      },
    });
  });
}
