import { isWithin, lastName, parameterPaths, pathsIn, receiverOf, results } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { isClass, isInside, type Fn, type SourceFile } from '../../facts/source-file.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, flawOn, role, roles, type Candidate } from './candidate.ts';
import { delegatesOf, isInjected, isSettable } from './delegates.ts';
import { actorsIn, actorsNear, memberOf } from './family.ts';
import { isConcrete } from './structure.ts';
import { dropsResult, isWithheld, unforwarded, wrapped, wrappingOf, type Wrapping } from './wrapping.ts';

export function findDecorators(file: SourceFile, project: Project): Candidate[] {
  const wrappings = actorsIn(file).flatMap((type) =>
    delegatesOf(type, project).flatMap((delegate) => wrappingOf(delegate, project) ?? []),
  );
  return [
    ...wrappings
      .filter(({ delegate, contract }) => isInjected(delegate) || (contract && isSettable(delegate)))
      .map((wrapping) => objectDecorator(wrapping, project)),
    ...file.functions.flatMap((fn) => functionDecorator(fn) ?? patchingDecorator(fn) ?? []),
  ];
}

function objectDecorator(wrapping: Wrapping, project: Project): Candidate {
  const { delegate, forwards, contract } = wrapping;
  const { holder, declared } = delegate;
  const refinements = project.descendants(holder);
  const siblings = actorsNear(holder.file, project).filter(
    (other) =>
      other !== holder &&
      delegatesOf(other, project).some((theirs) =>
        wrappingOf(theirs, project)?.forwards.some(({ method }) => method === forwards[0]?.method),
      ),
  );
  const addsSomething = forwards.some(
    ({ fn, call }) => fn.statements > 1 || fn.returns.some(({ value }) => value.path !== call.path),
  );
  const isTiedDown =
    declared !== undefined &&
    isClass(declared) &&
    isConcrete(declared) &&
    project.descendants(declared).length === 0;
  const dropped = dropsResult(wrapping, project);
  return {
    form: 'wrapper',
    subject: holder,
    signals: {
      'wraps-own-kind': true,
      'always-forwards': !forwards.every((use) => isWithheld(use) && !use.call.loop),
      'adds-behaviour': addsSomething || refinements.length > 0,
      // One that is swapped among several plain variants is a strategy's context.
      stackable:
        refinements.length + siblings.length > 0 ||
        (contract
          ? declared === contract
          : !declared && !isSettable(delegate) && wrapped(wrapping, project).length === 1),
    },
    typed: contract !== undefined && !isTiedDown,
    roles: [
      role('decorator', holder),
      ...roles('concrete-decorator', refinements),
      ...roles('component', [contract]),
      ...roles(
        'wrapped',
        wrapped(wrapping, project).filter((type) => type !== contract),
      ),
    ],
    operations: unique(forwards.map(({ fn }) => memberOf(fn))),
    flaws: [
      ...flawAt('fails-to-forward', unforwarded(wrapping, project)),
      ...flawOn('drops-result', dropped?.call, dropped?.fn.symbol),
      ...flawAt('wraps-concrete-class', isTiedDown && holder, declared?.name),
    ],
  };
}

/** A function that takes a function and returns one that passes its own arguments on to it. */
function functionDecorator(fn: Fn): Candidate | undefined {
  const inputs = parameterPaths(fn);
  const returned = inputs.length > 0 && fn.kind !== 'callback' ? results(fn) : [];
  const wrapper = returned.flatMap((value) =>
    fn.file.functions.filter(
      (inner) =>
        inner.holder === fn &&
        (value.kind === 'function'
          ? inner.index === value.index
          : value.path === `${inner.name}@${fn.index}`),
    ),
  )[0];
  const call = wrapper?.calls.find(({ path }) => path === inputs[0]);
  if (!wrapper || !call) return undefined;
  const own = [...parameterPaths(wrapper), 'arguments'];
  const given = call.args.map(({ path }) => path ?? '');
  const passesAll =
    given.length > 0 &&
    given.length >= wrapper.parameters.length &&
    given.every((path) => own.includes(path));
  return {
    form: 'function',
    subject: fn,
    signals: {
      'wraps-a-function': true,
      'same-arguments': passesAll,
      'adds-behaviour': wrapper.statements > 1,
    },
    typed: false,
    roles: [role('decorator', fn)],
    operations: [fn],
    flaws: flawOn(
      'drops-result',
      !call.used &&
        !call.callback &&
        !call.conditional &&
        wrapper.returns.length === 0 &&
        wrapper.parameters.some(({ rest }) => rest) &&
        call,
      fn.symbol,
    ),
  };
}

/** A function that replaces a method of its argument with one that builds on the old. */
function patchingDecorator(fn: Fn): Candidate | undefined {
  const inputs = parameterPaths(fn);
  const patch = fn.assignments.find(
    ({ path, value }) => value.kind === 'function' && inputs.includes(receiverOf(path) ?? ''),
  );
  const replacement = fn.file.functions[patch?.value.index ?? -1];
  if (!patch || !replacement || fn.kind === 'callback' || lastName(patch.path) === 'value') return undefined;
  const saved = fn.assignments
    .filter(({ value }) => pathsIn(value).includes(patch.path))
    .map(({ path }) => path);
  const inner = fn.file.functions.filter((other) => isInside(other, replacement));
  const buildsOnOld =
    saved.length > 0 &&
    inner.some(({ calls, reads }) =>
      [...reads, ...calls.map(({ path }) => path)].some((path) =>
        [patch.path, ...saved].some((old) => isWithin(path, old)),
      ),
    );
  return {
    form: 'patch',
    subject: fn,
    signals: { 'replaces-a-method': true, 'builds-on-the-old': buildsOnOld },
    typed: false,
    roles: [role('decorator', fn)],
    operations: [fn],
    flaws: flawOn('changes-the-original', patch, fn.symbol),
  };
}
