import { homeOf, isWithin, lastName, ownField, parameterPaths, receiverOf } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { memberNamed, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, role, roles, type Candidate } from './candidate.ts';
import { parameterAdded } from './collections.ts';
import { delegatesOf, knownType, type Delegate } from './delegates.ts';
import { actorsIn, actorsNear, memberOf } from './family.ts';
import { findMember, isKindOf } from './structure.ts';

const MAX_COMPLEXITY = 8;

export function findMediators(file: SourceFile, project: Project): Candidate[] {
  return actorsIn(file).flatMap((hub) => (hub.decorators ? [] : (mediatorOf(hub, project) ?? [])));
}

/** The delegates by which other types reach this one. */
function linksTo(hub: Type, project: Project): Delegate[] {
  const near = unique([hub, ...project.ancestors(hub)].flatMap(({ file }) => actorsNear(file, project)));
  const leadsToHub = (delegate: Delegate): boolean => {
    const known = knownType(delegate);
    if (delegate.creations.length > 0 || delegate.methods.length === 0) return false;
    return known
      ? isKindOf(hub, known, project)
      : delegate.annotation === undefined && delegate.methods.every((name) => memberNamed(hub, name));
  };
  return near
    .filter((type) => !isKindOf(type, hub, project) && !isKindOf(hub, type, project))
    .flatMap((type) => delegatesOf(type, project).filter(leadsToHub));
}

function mediatorOf(hub: Type, project: Project): Candidate | undefined {
  const links = hub.members.length > 0 ? linksTo(hub, project) : [];
  const uses = links.flatMap((link) => link.uses).filter(({ fn }) => memberOf(fn).kind !== 'constructor');
  if (uses.length === 0) return undefined;
  const colleagues = unique(links.flatMap(({ holder }) => [holder, ...project.descendants(holder)]));
  const isColleagues = (name: string): boolean =>
    colleagues.some((type) =>
      (findMember(type, name, project) ?? type.fields.some((field) => field.name === name))
        ? true
        : type.code.some((fn) => fn.assignments.some(({ path }) => path === `this.${name}`)),
    );

  /** What a method of the hub reaches colleagues through: its own fields and collections, or a parameter. */
  function reached(fn: Fn): string[] {
    const paths = [
      ...fn.calls.map(({ path }) => path),
      ...fn.reads.filter(
        (path) =>
          path.includes('[*]') || [...fn.tests, ...parameterPaths(fn)].includes(receiverOf(path) ?? ''),
      ),
    ];
    const isHeld = (path: string): boolean =>
      ownField(path) !== undefined ||
      path.includes('[') ||
      (hub.kind === 'object' && hub.parent !== 0 && homeOf(path) === hub.parent) ||
      parameterPaths(fn).some((input) => isWithin(path, input));
    return unique(
      paths
        .filter((path) => isColleagues(lastName(path)))
        .flatMap((path) => receiverOf(path) ?? [])
        .filter(isHeld),
    );
  }
  const relays = unique(uses.flatMap(({ method }) => memberNamed(hub, method ?? '') ?? [])).filter(
    (fn) => reached(fn).length > 0,
  );
  const targets = unique(relays.flatMap(reached));
  if (relays.length === 0) return undefined;

  const introduces = hub.code.some(
    (fn) =>
      fn.assignments.some(({ path, value }) => value.path === 'this' && receiverOf(path) !== undefined) ||
      fn.calls.some(
        ({ path, args }) =>
          args[0]?.path === 'this' &&
          links.some(({ setters }) => setters.some((setter) => setter.fn.name === lastName(path))),
      ),
  );
  const collections = targets.filter((path) => path.includes('[')).map((path) => path.replace(/\[.*/, ''));
  const enrols = collections.some((collection) =>
    hub.code.some((fn) => parameterAdded(fn, collection) !== undefined),
  );
  const direct = colleagues.find((type) =>
    delegatesOf(type, project).some(
      ({ declared }) => declared !== undefined && declared !== type && colleagues.includes(declared),
    ),
  );
  return {
    form: 'hub',
    subject: hub,
    signals: {
      'colleagues-call-the-hub': true,
      'hub-reaches-several': collections.length > 0 || targets.length > 1,
      'colleagues-are-known':
        introduces ||
        unique(links.map(({ holder }) => holder)).length > 2 ||
        enrols ||
        uses.some(({ call }) => call.args.some(({ path }) => path === 'this')) ||
        links.some(({ holder }) =>
          holder.code.some((fn) => fn.calls.some(({ args }) => args[0]?.path === 'this')),
        ),
    },
    typed: false,
    names: links.map(({ name }) => name),
    roles: [
      role('mediator', hub),
      ...roles('mediator', project.ancestors(hub)),
      ...roles('colleague', colleagues),
    ],
    operations: relays,
    flaws: [
      ...flawAt(
        'holds-business-logic',
        relays.find(({ complexity }) => complexity > MAX_COMPLEXITY),
      ),
      ...flawAt('colleagues-talk-directly', direct),
      ...flawAt(
        'colleagues-know-the-concrete-hub',
        links.find(({ declared }) => declared === hub)?.holder,
        hub.name,
      ),
    ],
  };
}
