import { display, isWithin, lastName, ownField, pathsIn, receiverOf } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import type { Fn, SourceFile, Type } from '../../facts/source-file.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, flawOn, role, roles, type Candidate } from './candidate.ts';
import { delegatesOf, variantTypes, type Delegate } from './delegates.ts';
import { actorsIn, memberOf } from './family.ts';
import { findMember, isPlaceholder } from './structure.ts';
import { wrappingOf } from './wrapping.ts';

export function findStates(file: SourceFile, project: Project): Candidate[] {
  return actorsIn(file).flatMap((context) =>
    delegatesOf(context, project).flatMap((delegate) => machineOf(delegate, project) ?? []),
  );
}

/** The states name their successors: they call back to set one, make one, or return one. */
function statesPickSuccessor(
  { name, path, setters, uses }: Delegate,
  states: Type[],
  project: Project,
): boolean {
  const ways = new Set([name, ...setters.map(({ fn }) => fn.name)]);
  const isSibling = (fn: Fn, used: string): boolean =>
    states.some(
      (state) =>
        state !== fn.type &&
        state === project.declarationAt(fn.file, used)?.type &&
        !(fn.type && project.ancestors(fn.type).includes(state)),
    );
  const replaces = (fn: Fn): boolean =>
    [...fn.calls, ...fn.assignments].some(
      (site) =>
        (ways.has(lastName(site.path)) && (receiverOf(site.path) ?? 'this') !== 'this') ||
        (site.path === path && (ownField(path) === undefined || fn.type?.kind === 'object')),
    ) || fn.creations.some((site) => isSibling(fn, site.path));
  const takesResult = uses.some(({ fn, call }) =>
    fn.assignments.some((site) => site.path === path && site.value.path === call.path),
  );
  return takesResult || states.some((state) => state.code.some(replaces));
}

/** The context moves itself on, in more than one place or by stepping through a list of its states. */
function contextMovesOn({ holder, path, setters }: Delegate): boolean {
  const inner = holder.code.filter(
    (fn) => memberOf(fn).kind === 'method' && !setters.some((setter) => setter.fn === fn),
  );
  const values = inner.flatMap((fn) => [
    ...fn.assignments.filter((site) => site.path === path).map(({ value }) => ({ fn, value })),
    ...fn.calls
      .filter((call) => setters.some((setter) => call.path === `this.${setter.fn.name}`))
      .flatMap(({ args }) => args.slice(0, 1).map((value) => ({ fn, value }))),
  ]);
  const moves = values.filter(
    ({ fn, value }) =>
      fn.parameters.length === 0 &&
      (value.kind === 'new' || pathsIn(value).some((source) => ownField(source) !== undefined)),
  );
  // Choosing once among several, by configuration, is picking a strategy.
  const isSpread =
    unique(moves.map(({ fn }) => fn)).length > 1 ||
    moves.some(({ fn }) => fn.tests.includes(path) || fn.tests.includes(`${path}.constructor`));
  return (
    (isSpread && unique(moves.map(({ value }) => value.path)).length > 1) ||
    moves.some(({ value }) => value.path?.endsWith('[]'))
  );
}

function machineOf(delegate: Delegate, project: Project): Candidate | undefined {
  const { holder, declared, uses, methods, path } = delegate;
  const states = variantTypes(delegate, project);
  if (states.length < 2 || wrappingOf(delegate, project)?.contract) return undefined;
  const changes =
    delegate.setters.some(({ fn }) => fn.kind !== 'constructor') ||
    holder.code.some(
      (fn) => memberOf(fn).kind !== 'constructor' && fn.assignments.some((site) => site.path === path),
    );
  const isMovedOn = statesPickSuccessor(delegate, states, project) || contextMovesOn(delegate);
  const names = states.map(({ name }) => name);
  const inspector = holder.code.find(
    (fn) =>
      fn.tests.some((tested) => names.includes(display(tested))) &&
      fn.tests.some((tested) => isWithin(tested, path)),
  );
  const gap = states.flatMap((state) =>
    methods
      .filter((name) => !findMember(state, name, project) && !state.abstract)
      .map((name) => ({ state, name })),
  )[0];
  const open = holder.fields.find(
    (field) => field.name === delegate.name && !field.private && field.type !== undefined,
  );
  const isBase = (state: Type): boolean =>
    project.descendants(state).length > 0 &&
    state.members.every((fn) => fn.kind === 'constructor' || isPlaceholder(fn));
  return {
    form: 'objects',
    subject: holder,
    signals: {
      'delegates-to-current': true,
      'changes-over-time': changes || isMovedOn || declared !== undefined,
      'moved-on-from-within': isMovedOn,
    },
    typed: false,
    names: [delegate.name],
    roles: [
      role('context', holder),
      ...roles('state', [declared]),
      ...roles(
        'concrete-state',
        states.filter((state) => !isBase(state)),
      ),
    ],
    operations: unique(uses.map(({ fn }) => memberOf(fn))),
    flaws: [
      ...flawAt('context-inspects-state', inspector),
      ...flawAt('event-unhandled', gap?.state, gap && `${gap.state.name}.${gap.name}`),
      ...flawOn('state-set-by-anyone', open, delegate.name),
    ],
  };
}
