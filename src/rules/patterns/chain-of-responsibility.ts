import { display, parameterPaths, pathsIn } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import type { Fn, SourceFile } from '../../facts/source-file.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, flawOn, role, roles, type Candidate } from './candidate.ts';
import { broadcastsOf, parameterAdded } from './collections.ts';
import { delegatesOf, isSettable, knownType, sitesOf, type Delegate } from './delegates.ts';
import { actorsIn, familyOf, lineageCode, memberOf } from './family.ts';
import { findMember, isKindOf, sharedAncestor, sharersOf, typeOfValue } from './structure.ts';
import { isWithheld } from './wrapping.ts';

export function findChains(file: SourceFile, project: Project): Candidate[] {
  return [
    ...actorsIn(file).flatMap((type) =>
      delegatesOf(type, project).flatMap((delegate) => linkedHandlers(delegate, project) ?? []),
    ),
    ...file.functions.flatMap((fn) => firstTaker(fn) ?? middleware(fn) ?? []),
  ];
}

/** Each handler keeps the next, and passes on what it does not settle. */
function linkedHandlers(delegate: Delegate, project: Project): Candidate | undefined {
  const { holder, uses, methods, setters, creations, annotation } = delegate;
  const [method] = methods;
  const answers = [holder, ...project.descendants(holder)].some(
    (type) => method !== undefined && findMember(type, method, project),
  );
  const inner = knownType(delegate);
  const isOwnKind = inner
    ? sharedAncestor([holder, inner], project) !== undefined
    : annotation === undefined || /^this\b/.test(annotation);
  if (
    method === undefined ||
    methods.length > 1 ||
    !answers ||
    !isOwnKind ||
    creations.some(({ type }) => type && !isKindOf(type, holder, project))
  )
    return undefined;

  const { contract, members } = familyOf(holder, method, project);
  const links = members.filter(
    (member) =>
      isKindOf(member, holder, project) ||
      delegatesOf(member, project).some(
        (other) => other.name === delegate.name && other.methods.includes(method),
      ),
  );
  const wirings = setters.flatMap(({ fn: setter, position }) =>
    sitesOf(setter, project).filter(
      ({ fn, call }) => call.args[position] && typeOfValue(fn, call.args[position], project) === holder,
    ),
  );
  const carriesRequest = uses.some(({ fn, call }) =>
    call.args.flatMap(pathsIn).some((path) => parameterPaths(memberOf(fn)).includes(path)),
  );
  const decides = lineageCode(holder, project).some(
    (fn) => fn.name === method && fn.tests.some((path) => path !== delegate.path),
  );
  // Handlers built one around the next, each answering some requests itself. A guard would throw, and a cache would store.
  const answersOrPasses =
    links.length > 1 &&
    carriesRequest &&
    uses.every(
      (use) =>
        isWithheld(use) && use.fn.returns.length > 1 && use.fn.assignments.length === 0 && !use.call.loop,
    );
  const isLinked =
    answersOrPasses || delegate.isOptional || (isSettable(delegate) && (decides || carriesRequest));
  const unchecked = isSettable(delegate) && !delegate.isOptional && uses[0];
  const deadEnd = uses.find(
    ({ fn, call }) => fn.tests.includes(delegate.path) && !call.used && fn.statements <= 2,
  );
  return {
    form: 'linked',
    subject: holder,
    signals: {
      'passes-to-own-kind': true,
      'linked-at-will': isLinked,
      'several-handlers': links.length > 1 || wirings.length > 0,
      'each-decides': decides || uses.some(isWithheld),
      'carries-request': carriesRequest,
    },
    typed: inner !== undefined && isLinked,
    names: [delegate.name],
    roles: [
      role('handler', holder),
      ...roles(
        'handler',
        [contract].filter((type) => type !== holder),
      ),
      ...roles(
        'concrete-handler',
        members.filter((type) => type !== holder),
      ),
      ...roles(
        'link',
        setters.map(({ fn }) => fn),
      ),
    ],
    operations: unique(uses.map(({ fn }) => memberOf(fn))).filter(({ type }) => type === holder),
    flaws: [
      ...flawAt('end-of-chain-unchecked', unchecked && unchecked.fn, delegate.name),
      ...flawAt('request-dropped-silently', deadEnd?.fn),
    ],
  };
}

/** A list of handlers is tried in turn until one takes the request. */
function firstTaker(fn: Fn): Candidate | undefined {
  const asked = broadcastsOf(fn).find(
    ({ call }) => call.used && call.args.flatMap(pathsIn).some((path) => parameterPaths(fn).includes(path)),
  );
  const exit = asked && fn.returns.find(({ loop, conditional }) => loop && conditional);
  if (!asked || !exit) return undefined;
  const adder = sharersOf(fn, asked.collection).find(
    (other) => parameterAdded(other, asked.collection) !== undefined,
  );
  const isHandlersAnswer =
    pathsIn(exit.value).some(
      (path) => path.startsWith(`${asked.collection}[*]`) && fn.calls.some((call) => call.path === path),
    ) || fn.assignments.some(({ path, value }) => path === exit.value.path && value.path === asked.call.path);
  return {
    form: 'list',
    subject: fn.type ?? fn,
    signals: {
      'tries-each': true,
      'stops-at-first-taker': isHandlersAnswer,
      'open-to-handlers': adder !== undefined,
    },
    typed: false,
    roles: [role('chain', fn.type ?? fn), role('dispatch', fn)],
    operations: [fn],
    flaws: flawAt(
      'request-dropped-silently',
      fn.throws.length === 0 && fn.returns.every(({ loop }) => loop) && fn,
    ),
  };
}

/** Each function of a list is given a way to call the rest. */
function middleware(fn: Fn): Candidate | undefined {
  const isContinuation = ({ kind, path }: Fn['calls'][number]['args'][number]): boolean =>
    (kind === 'function' &&
      fn.calls.some((call) => call.callback && display(call.path).replace('this.', '') === fn.name)) ||
    (kind === 'ref' && display(path ?? '') === fn.name);
  const call = fn.calls.find(({ path, args }) => /^[^[(]+\[\*?]$/.test(path) && args.some(isContinuation));
  if (!call) return undefined;
  const collection = call.path.replace(/\[.*/, '');
  const subject = fn.type ?? (fn.holder?.kind === 'module' ? fn : (fn.holder ?? fn));
  return {
    form: 'middleware',
    subject,
    signals: { 'picks-next-function': true, 'hands-it-the-rest': true },
    typed: false,
    roles: [role('chain', subject), role('dispatch', fn)],
    operations: [fn],
    flaws: flawOn(
      'end-of-chain-unchecked',
      !fn.tests.some((path) => path.startsWith(collection)) && call,
      display(collection),
    ),
  };
}
