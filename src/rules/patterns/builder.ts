import { homeOf, isWithin, lastName, ownField, pathsIn, results } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { isClass, memberNamed, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import type { Path } from '../../facts/types.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, role, roles, type Candidate } from './candidate.ts';
import { actorsIn } from './family.ts';
import { fieldType, isKindOf, productsOf } from './structure.ts';

export function findBuilders(file: SourceFile, project: Project): Candidate[] {
  return actorsIn(file).flatMap((type) => {
    const members = type.decorators
      ? []
      : [type, ...project.ancestors(type).filter(isClass)].flatMap((holder) => holder.members);
    const finishers = members.filter(
      (fn) =>
        (fn.kind === 'method' || fn.kind === 'getter') &&
        !fn.static &&
        !fn.private &&
        fn.parameters.length === 0,
    );
    return finishers.flatMap((finisher) => builderOf(type, members, finisher, project) ?? []);
  });
}

export function isChainable(fn: Fn): boolean {
  const self = `${fn.type?.name ?? ''}@${fn.type?.parent ?? ''}`;
  const isSelf = (path: Path | undefined): boolean =>
    path === 'this' || (fn.type?.kind === 'object' && path === self);
  return (
    fn.kind === 'method' &&
    !fn.static &&
    fn.returns.length > 0 &&
    fn.returns.every(({ value }) => value.kind === 'ref' && isSelf(value.path))
  );
}

/** The lasting state that a function writes, or calls on for effect. */
function touched(fn: Fn): Path[] {
  const paths = [...fn.assignments, ...fn.calls.filter(({ used }) => !used)].map(({ path }) => path);
  return paths.filter(
    (path) => ownField(path) !== undefined || ((homeOf(path) ?? 0) !== 0 && homeOf(path) !== fn.index),
  );
}

function builderOf(type: Type, members: Fn[], finisher: Fn, project: Project): Candidate | undefined {
  const [result] = results(finisher);
  if (!result || result.path === 'this') return undefined;
  const held = result.kind === 'ref' ? result.path : undefined;
  const holders = unique(
    members.flatMap((fn) => [fn, ...(fn.holder?.kind === 'module' || !fn.holder ? [] : [fn.holder])]),
  );
  const starts = [
    ...[type, ...project.ancestors(type)].flatMap(({ fields, file }) =>
      fields.filter(({ name }) => `this.${name}` === held).map(({ value }) => ({ value, file })),
    ),
    ...holders.flatMap(({ assignments, file }) =>
      assignments.filter(({ path }) => path === held).map(({ value }) => ({ value, file })),
    ),
  ];
  const start =
    held === undefined
      ? { value: result, file: finisher.file }
      : starts.find(({ value }) => value?.kind === 'new' || value?.kind === 'object');
  const made =
    start?.value?.kind === 'new' ? project.declarationAt(start.file, start.value.path)?.type : undefined;
  const product =
    made ?? (start ? project.typeNamed(type.file, fieldType(type, lastName(held ?? ''))) : undefined);
  if (!start || (product && isKindOf(product, type, project))) return undefined;

  const ingredients = held === undefined ? [...pathsIn(result), ...finisher.reads] : [held];
  const feeds = (path: Path): boolean =>
    ingredients.some(
      (ingredient) => ingredient === 'this' || isWithin(path, ingredient) || isWithin(ingredient, path),
    ) && path !== held;
  // An immutable builder's step returns a new builder, with one more part.
  const derives = (fn: Fn): boolean =>
    !fn.static &&
    fn.parameters.length > 0 &&
    productsOf(fn, project).includes(type) &&
    fn.reads.some((path) => ownField(path) !== undefined);
  const isStep = (fn: Fn): boolean =>
    (touched(fn).some(feeds) && (fn.returns.length === 0 || isChainable(fn))) ||
    (made !== undefined && derives(fn));
  const operations = members.filter((fn) => fn !== finisher && fn.kind === 'method' && !fn.private);
  const working = operations.filter(isStep);
  // The steps that a contract asks for may be written before they do anything.
  const promised = operations.filter(
    (fn) =>
      fn.type === type &&
      fn.returns.length === 0 &&
      project.ancestors(type).some((ancestor) => memberNamed(ancestor, fn.name)),
  );
  const steps = working.length < 2 && held !== undefined ? promised : working;
  if (steps.length < 2) return undefined;

  const others = type.members.filter(
    (fn) => fn.kind === 'method' && !fn.private && fn !== finisher && !steps.includes(fn),
  );
  const resets =
    finisher.assignments.some(({ path }) => path === held) ||
    finisher.calls.some(({ path }) => /^this\.[^.]+$/.test(path));
  const checks =
    [finisher, ...steps, ...(product?.members ?? [])].some((fn) => fn.throws.length > 0) ||
    finisher.calls.some(({ path }) => /valid|assert|check|parse/i.test(path));
  return {
    form: held === undefined ? 'collecting' : 'assembling',
    subject: type,
    signals: {
      'built-in-steps': steps === working,
      'yields-a-product': made !== undefined && isClass(made),
      'steps-chain': steps.filter((fn) => isChainable(fn) || derives(fn)).length > 1,
      'does-nothing-else': others.length <= Math.max(1, steps.length / 3),
    },
    typed: false,
    roles: [
      role('builder', type),
      ...roles('builder', project.ancestors(type)),
      role('finish', finisher),
      ...roles('product', [product]),
    ],
    operations: [finisher, ...steps].filter((fn) => fn.type === type),
    flaws: [
      ...flawAt('never-validates', !checks && finisher),
      ...flawAt('hands-out-its-draft', held !== undefined && !resets && finisher),
    ],
  };
}
